namespace Bellows.Linting.Rules;

/// <summary>A quoted <c>this.name</c> or <c>@name</c> is text, where a value was probably meant.</summary>
[Rule("no-potential-path-strings", Presets.Recommended | Presets.Recommended5)]
[Example("<img src=\"this.photo\" alt=\"\">", "<img src={{this.photo}} alt=\"\">")]
internal sealed class NoPotentialPathStrings : Rule, IChecks<AttributeNode>
{
    public override Cues Cues => new(Values: "@* this.*");

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node.Value is TextNode { Value.Span: var text } && (text.StartsWith('@') || text.StartsWith("this.")) && !text.ContainsAny(@"|/\"))
        {
            context.Report(node.Value, $"This is text, but looks like a path. Did you mean `{{{{{text}}}}}`?");
        }
    }
}
