namespace Bellows.Linting.Rules;

/// <summary>An element does not need the role that it already has. The fix removes a role only where the element's own role is the same.</summary>
/// <remarks><c>checkAllHTMLElements</c> (true): with false, only landmark roles are checked.</remarks>
[Rule("no-redundant-role", Presets.Recommended | Presets.Recommended5 | Presets.A11y, Fixes = true)]
[Example("<button type=\"button\" role=\"button\"></button>", "<button type=\"button\"></button>")]
internal sealed class NoRedundantRole : Rule, IChecks<Element>
{
    private bool _checksAll;

    public override Cues Cues => new(Attributes: "role");

    public override void Configure(RuleOptions options) => _checksAll = options.Flag("checkAllHTMLElements", true);

    public void Check(Element node, RuleContext context)
    {
        if (node.FindAttribute("role") is not { Text: { } role } attribute || Aria.Role(role) is not { } known || !Aria.Lists(known.Tags, node.Tag))
        {
            return;
        }

        // Some browsers and screen readers lose these roles unless they are repeated.
        var isUseful = (node.Tag, role) is ("nav", "navigation") or ("ol" or "ul", "list") or ("a", "link") or ("input", "combobox");
        if (!isUseful && context.IsHtml(node) && (_checksAll || role is "banner" or "main" or "complementary" or "form" or "contentinfo"))
        {
            var isInSection = node.Tag is "header" or "footer" && node.Closest(outer => outer.Tag is "article" or "aside" or "main" or "nav" or "section") is not null;
            var fix = ImplicitRoles.Of(node) == role && !isInSection ? Fix.Remove(attribute, context) : null;
            context.Report(node, $"<{node.Tag}> can have the role `{role}` by itself. Use the element's own means, and remove `role`.", fix);
        }
    }
}
