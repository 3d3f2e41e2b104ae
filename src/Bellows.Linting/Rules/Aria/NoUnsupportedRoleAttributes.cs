namespace Bellows.Linting.Rules;

/// <summary>Each role, written or implied by the element, supports only some <c>aria-*</c> attributes. The others are ignored.</summary>
[Rule("no-unsupported-role-attributes", Presets.Recommended | Presets.Recommended5 | Presets.A11y, Fixes = true)]
[Example("<div role=\"link\" aria-checked=\"true\"></div>", "<div role=\"link\"></div>")]
internal sealed class NoUnsupportedRoleAttributes : Rule, IChecks<Element>, IChecks<CallNode>
{
    public override Cues Cues => new(Attributes: "aria-*", Keys: "role");

    public void Check(Element node, RuleContext context)
    {
        if (!Array.Exists(node.Attributes, attribute => attribute.IsAria))
        {
            return;
        }

        var given = node.FindAttribute("role");
        var role = given is not null ? given.Text : context.IsHtml(node) ? ImplicitRoles.Of(node) : null;

        // A caller may pass the role that supports it.
        var canFix = given is not null || !node.Has("...attributes");
        foreach (var attribute in node.Attributes)
        {
            if (attribute.IsAria)
            {
                Check(node, attribute, attribute.Name, role, canFix, context);
            }
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache && node.FindPair("role")?.Value.StringValue is { } role)
        {
            foreach (var pair in node.Hash.Where(pair => pair.Key.StartsWith("aria-", StringComparison.Ordinal)))
            {
                Check(node, pair, pair.Key, role, canFix: true, context);
            }
        }
    }

    private static void Check(TemplateNode owner, TemplateNode attribute, string name, string? role, bool canFix, RuleContext context)
    {
        if (Aria.Role(role) is { } known && !known.Supports(name))
        {
            var fix = canFix ? Fix.Remove(attribute, context) : null;
            context.Report(owner, $"The role `{role}` does not support `{name}`, so it is ignored. Remove it, or change the role.", fix);
        }
    }
}
