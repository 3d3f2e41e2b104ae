namespace Bellows.Linting.Rules;

/// <summary>A button flattens its content, so a heading inside it drops out of the page's outline.</summary>
[Rule("no-heading-inside-button", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<button type=\"button\"><h2>More</h2></button>", "<h2><button type=\"button\">More</button></h2>")]
internal sealed class NoHeadingInsideButton : Rule, IChecks<Element>
{
    public override Cues Cues => new(Tags: "h1 h2 h3 h4 h5 h6");

    public void Check(Element node, RuleContext context)
    {
        if (node.IsHeading && node.Closest(outer => outer.Tag == "button" || outer.Attributes is [{ Name: "role", Text: "button" }, ..]) is not null)
        {
            context.Report(node, "A heading inside a button is not announced as a heading. Put the button inside the heading.");
        }
    }
}
