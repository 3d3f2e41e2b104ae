namespace Bellows.Linting.Rules;

/// <summary>Only components yield block params.</summary>
[Rule("no-block-params-for-html-elements", Presets.Recommended | Presets.Recommended5)]
[Example("<div as |item|>{{item}}</div>", "<List as |item|>{{item}}</List>")]
internal sealed class NoBlockParamsForHtmlElements : Rule, IChecks<Element>
{
    public override Cues Cues => new(Forms: Forms.Yielding);

    public void Check(Element node, RuleContext context)
    {
        if (node.BlockParams.Length > 0 && context.IsHtml(node))
        {
            context.Report(node, $"<{node.Tag}> is not a component, so it yields nothing. Remove `as |...|`.");
        }
    }
}
