namespace Bellows.Linting.Rules;

/// <summary>A role must exist, and must not take the meaning from an element that has one.</summary>
/// <remarks><c>catchNonexistentRoles</c> reports unknown roles. It is on for <c>true</c>, and off in an object that leaves it out.</remarks>
[Rule("no-invalid-role", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<table role=\"presentation\"></table>", "<div role=\"presentation\"></div>")]
internal sealed class NoInvalidRole : Rule, IChecks<Element>
{
    private const string Semantic = "a abbr applet area audio b bdi bdo blockquote br button caption cite code col colgroup data datalist dd del details dfn "
        + "dialog dir dl dt em embed fieldset figcaption figure form hr i iframe input ins kbd label legend main map mark menu menuitem meter noembed "
        + "object ol optgroup option output p param pre progress q rb rp rt rtc ruby s samp select small source strong sub summary sup table tbody td "
        + "textarea tfoot th thead time tr track tt u ul var video wbr";

    private const string Drafts = "associationlist associationlistitemkey associationlistitemvalue comment suggestion";

    private bool _catchesUnknown;

    public override Cues Cues => new(Attributes: "role");

    public override void Configure(RuleOptions options) => _catchesUnknown = options.Flag("catchNonexistentRoles", !options.IsObject);

    public void Check(Element node, RuleContext context)
    {
        if (node.TextOf("role") is not { } role)
        {
            return;
        }

        if (role is "presentation" or "none" && Aria.Lists(Semantic, node.Tag) && context.IsHtml(node))
        {
            context.Report(node, $"This role hides what <{node.Tag}> means from screen readers. Remove it, or use a <div> or <span>.");
        }

        if (_catchesUnknown && !Exists(role.ToLowerInvariant()))
        {
            context.Report(node, $"`{role}` is not a role that an element can have, so it is ignored. Use one from WAI-ARIA.");
        }
    }

    private static bool Exists(string role) => Aria.Lists(Drafts, role) || (Aria.Role(role) is not null && !role.Contains('-') && !NoAbstractRoles.IsAbstract(role));
}
