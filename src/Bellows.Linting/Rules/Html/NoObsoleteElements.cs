namespace Bellows.Linting.Rules;

/// <summary>These elements were removed from HTML, and browsers may stop supporting them.</summary>
[Rule("no-obsolete-elements", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<center></center>", "<div class=\"centered\"></div>")]
internal sealed class NoObsoleteElements : Rule, IChecks<Element>
{
    public void Check(Element node, RuleContext context)
    {
        if (node.Tag is "acronym" or "applet" or "basefont" or "bgsound" or "big" or "blink" or "center" or "dir" or "font" or "frame" or "frameset" or "isindex"
            or "keygen" or "listing" or "marquee" or "menuitem" or "multicol" or "nextid" or "nobr" or "noembed" or "noframes" or "param" or "plaintext"
            or "rb" or "rtc" or "spacer" or "strike" or "tt" or "xmp" && context.IsHtml(node))
        {
            context.Report(node, $"<{node.Tag}> was removed from HTML. Use a current element, and CSS.");
        }
    }
}
