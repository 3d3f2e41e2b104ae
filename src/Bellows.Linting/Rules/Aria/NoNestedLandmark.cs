namespace Bellows.Linting.Rules;

/// <summary>A landmark inside another of its kind makes the page's outline confusing.</summary>
[Rule("no-nested-landmark", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<nav><nav></nav></nav>", "<main><nav></nav></main>")]
internal sealed class NoNestedLandmark : Rule, IChecks<Element>
{
    public override Cues Cues => new(Tags: ImplicitRoles.LandmarkTags, Attributes: "role");

    public void Check(Element node, RuleContext context)
    {
        if (KindOf(node) is not { } kind)
        {
            return;
        }

        for (var outer = node.ParentElement; outer is not null; outer = outer.ParentElement)
        {
            if (KindOf(outer) == kind)
            {
                context.Report(node, $"This `{kind}` landmark is inside another, which confuses the page's outline. Move it out, or use a <div>.");
            }
        }
    }

    private static string? KindOf(Element element) => (element.FindAttribute("role"), ImplicitRoles.Landmark(element.Tag)) switch
    {
        ({ Value: not TextNode }, _) => null,
        ({ Text: "banner" or "main" or "complementary" or "form" or "search" or "navigation" or "contentinfo" } role, _) => role.Text,
        ({ Text: not "" } role, not null) => role.Text,
        (_, var implied) => implied,
    };
}
