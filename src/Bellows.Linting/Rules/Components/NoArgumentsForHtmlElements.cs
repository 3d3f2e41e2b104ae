namespace Bellows.Linting.Rules;

/// <summary>Only components take <c>@arguments</c>.</summary>
[Rule("no-arguments-for-html-elements", Presets.Recommended | Presets.Recommended5)]
[Example("<div @title=\"A\"></div>", "<div title=\"A\"></div>")]
internal sealed class NoArgumentsForHtmlElements : Rule, IChecks<AttributeNode>
{
    public override Cues Cues => new(Attributes: "@*");

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node.IsArgument && node.Parent is Element element && context.IsHtml(element))
        {
            context.Report(node, $"<{element.Tag}> is not a component, so it cannot take `{node.Name}`. Remove the `@`.");
        }
    }
}
