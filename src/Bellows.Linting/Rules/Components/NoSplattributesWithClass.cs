namespace Bellows.Linting.Rules;

/// <summary>A <c>class</c> beside <c>...attributes</c> is merged with the caller's, which makes it hard to tell which styles apply.</summary>
[Rule("no-splattributes-with-class")]
[Example("<div class=\"card\" ...attributes></div>", "<div ...attributes></div>")]
internal sealed class NoSplattributesWithClass : Rule, IChecks<AttributeNode>
{
    public void Check(AttributeNode node, RuleContext context)
    {
        if (node.IsSplat && node.ParentElement!.FindAttribute("class") is { } classes)
        {
            context.Report(classes, "This class is merged with the caller's through `...attributes`. Keep one of them.");
        }
    }
}
