namespace Bellows.Linting.Rules;

/// <summary>
/// An <c>&lt;a&gt;</c> without <c>href</c> cannot be reached by keyboard. A disabled link, with <c>role</c> and <c>aria-disabled</c>, is
/// allowed.
/// </summary>
[Rule("link-href-attributes", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<a>Help</a>", "<a href=\"/help\">Help</a>")]
internal sealed class LinkHrefAttributes : Rule, IChecks<Element>
{
    public override Cues Cues => new(Tags: "a");

    public void Check(Element node, RuleContext context)
    {
        if (context.IsHtml(node, "a") && !node.Has("href") && !(node.Has("role") && node.Has("aria-disabled")))
        {
            context.Report(node, "This link has no `href`, so a keyboard cannot reach it. Add one, or use a <button>.");
        }
    }
}
