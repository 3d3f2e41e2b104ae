namespace Bellows.Linting.Rules;

/// <summary>Some roles have a state that a screen reader cannot announce unless an attribute gives it.</summary>
[Rule("require-mandatory-role-attributes", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<div role=\"checkbox\"></div>", "<div role=\"checkbox\" aria-checked=\"false\"></div>")]
internal sealed class RequireMandatoryRoleAttributes : Rule, IChecks<Element>, IChecks<CallNode>
{
    public override Cues Cues => new(Attributes: "role", Keys: "role");

    public void Check(Element node, RuleContext context)
    {
        foreach (var name in RequiredBy(node.TextOf("role")))
        {
            if (!node.Has("aria-" + name))
            {
                Report(node, name, context);
            }
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        foreach (var name in RequiredBy(node is Mustache ? node.FindPair("role")?.Value.StringValue : null))
        {
            if (node.FindPair("aria-" + name) is null)
            {
                Report(node, name, context);
            }
        }
    }

    private static string[] RequiredBy(string? role) => role is not null && Aria.Role(role) is { Required: not "" and var names } ? names.Split(' ') : [];

    private static void Report(TemplateNode node, string name, RuleContext context) =>
        context.Report(node, $"Screen readers cannot announce this role's state without `aria-{name}`. Add it.");
}
