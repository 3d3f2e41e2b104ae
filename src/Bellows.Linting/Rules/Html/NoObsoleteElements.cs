namespace Bellows.Linting.Rules;

/// <summary>These elements were removed from HTML, and browsers may stop supporting them.</summary>
[Rule("no-obsolete-elements", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<center></center>", "<div class=\"centered\"></div>")]
internal sealed class NoObsoleteElements : Rule, IChecks<Element>
{
    private const string Tags = "acronym applet basefont bgsound big blink center dir font frame frameset isindex keygen listing marquee menuitem multicol nextid "
        + "nobr noembed noframes param plaintext rb rtc spacer strike tt xmp";

    private static readonly HashSet<string> Obsolete = [.. Tags.Split(' ')];

    public override Cues Cues => new(Tags);

    public void Check(Element node, RuleContext context)
    {
        if (Obsolete.Contains(node.Tag) && context.IsHtml(node))
        {
            context.Report(node, $"<{node.Tag}> was removed from HTML. Use a current element, and CSS.");
        }
    }
}
