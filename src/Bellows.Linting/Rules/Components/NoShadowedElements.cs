namespace Bellows.Linting.Rules;

/// <summary>A lower-case block param used as a tag looks like an HTML element, and so does a JavaScript binding that has an element's name.</summary>
[Rule("no-shadowed-elements", Presets.Recommended | Presets.Recommended5)]
[Example("<Form as |input|><input /></Form>", "<Form as |Field|><Field /></Form>")]
internal sealed class NoShadowedElements : Rule, IChecks<Element>
{
    public void Check(Element node, RuleContext context)
    {
        if (!char.IsUpper(node.Tag[0]) && (node.DeclarerOf(node.Tag) is not null || (context.Site.Script is { } script && Aria.IsHtmlTag(node.Tag) && script.Binds(node.Tag))))
        {
            context.Report(node, $"<{node.Tag}> looks like HTML but invokes the binding `{node.Tag}`. Rename the binding.");
        }
    }
}
