namespace Bellows.Linting.Rules;

/// <summary>People move through a page by its headings, and an empty one tells them nothing.</summary>
[Rule("no-empty-headings", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<h1></h1>", "<h1>Orders</h1>")]
internal sealed class NoEmptyHeadings : Rule, IChecks<Element>
{
    public override Cues Cues => new(Tags: "h1 h2 h3 h4 h5 h6", Attributes: "role");

    public void Check(Element node, RuleContext context)
    {
        if ((node.IsHeading || node.TextOf("role") == "heading") && !node.IsMarkedHidden && !HasText(node, context))
        {
            context.Report(node, "This heading has no text for a screen reader to announce. Add some, or remove the heading.");
        }
    }

    private static bool HasText(Element element, RuleContext context) => Array.Exists(element.Children, child => child switch
    {
        TextNode text => !string.IsNullOrWhiteSpace(text.Chars.Replace("&nbsp;", " ")),
        Element inner => context.IsComponent(inner) || (!inner.IsMarkedHidden && HasText(inner, context)),
        _ => child is CallNode,
    });
}
