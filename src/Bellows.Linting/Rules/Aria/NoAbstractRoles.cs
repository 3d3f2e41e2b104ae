namespace Bellows.Linting.Rules;

/// <summary>Abstract roles only organise the ARIA specification. Browsers ignore them, so the element gets no role.</summary>
[Rule("no-abstract-roles", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<div role=\"widget\"></div>", "<div role=\"button\"></div>")]
internal sealed class NoAbstractRoles : Rule, IChecks<Element>
{
    public override Cues Cues => new(Attributes: "role");

    public static bool IsAbstract(string? role) =>
        role is "command" or "composite" or "input" or "landmark" or "range" or "roletype" or "section" or "sectionhead" or "select" or "structure" or "widget" or "window";

    public void Check(Element node, RuleContext context)
    {
        if (IsAbstract(node.TextOf("role")))
        {
            context.Report(node, "This role is abstract, so browsers ignore it. Use a concrete role.");
        }
    }
}
