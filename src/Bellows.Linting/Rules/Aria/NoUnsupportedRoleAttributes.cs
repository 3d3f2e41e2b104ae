namespace Bellows.Linting.Rules;

/// <summary>Each role, written or implied by the element, supports only some <c>aria-*</c> attributes. The others are ignored.</summary>
[Rule("no-unsupported-role-attributes", Presets.Recommended | Presets.Recommended5 | Presets.A11y, Fixes = true)]
[Example("<div role=\"link\" aria-checked=\"true\"></div>", "<div role=\"link\"></div>")]
internal sealed class NoUnsupportedRoleAttributes : Rule, IChecks<AttributeNode>, IChecks<CallNode>
{
    public void Check(AttributeNode node, RuleContext context)
    {
        if (node.IsAria && node.Parent is Element element)
        {
            var role = element.FindAttribute("role") is { } given ? given.Text : context.IsHtml(element) ? ImplicitRoles.Of(element) : null;
            Check(element, node, node.Name, role, context);
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache && node.FindPair("role")?.Value.StringValue is { } role)
        {
            foreach (var pair in node.Hash.Where(pair => pair.Key.StartsWith("aria-", StringComparison.Ordinal)))
            {
                Check(node, pair, pair.Key, role, context);
            }
        }
    }

    private static void Check(TemplateNode owner, TemplateNode attribute, string name, string? role, RuleContext context)
    {
        if (Aria.Role(role) is { } known && !known.Supports(name))
        {
            // A caller may pass the role that supports it.
            var fix = owner is Element element && element.Has("...attributes") && !element.Has("role") ? null : Fix.Remove(attribute, context);
            context.Report(owner, $"The role `{role}` does not support `{name}`, so it is ignored. Remove it, or change the role.", fix);
        }
    }
}
