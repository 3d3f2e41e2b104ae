namespace Bellows.Linting.Rules;

/// <summary>Landmarks of one kind can be told apart only by their labels. A dialog or popover is a page of its own.</summary>
[Rule("no-duplicate-landmark-elements", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<nav></nav><nav></nav>", "<nav aria-label=\"Site\"></nav><nav aria-label=\"Page\"></nav>")]
internal sealed class NoDuplicateLandmarkElements : Rule, IChecks<Element>
{
    public override Cues Cues => new(Tags: ImplicitRoles.LandmarkTags, Attributes: "role");

    public void Check(Element node, RuleContext context)
    {
        var role = node.FindAttribute("role") is { } given ? given.Text : ImplicitRoles.Landmark(node.Tag);
        if (role is not ("banner" or "complementary" or "contentinfo" or "form" or "main" or "navigation" or "region" or "search"))
        {
            return;
        }

        var labelling = node.FindAttribute("aria-label") ?? node.FindAttribute("aria-labelledby");
        if (labelling is { Value: not TextNode })
        {
            return;
        }

        var page = IsPage(node) ? node : node.Closest(IsPage);
        var groups = context.State<List<Group>>();
        groups.RemoveAll(group => !group.Branch.Contains(node.Span));
        if (groups.Find(group => group.Role == role && group.Page == page) is not { } group)
        {
            groups.Add(group = new Group(role, page, Branches.Around(node).Span));
        }

        var label = labelling is null ? "" : "=" + labelling.Text;
        if (group.ByLabel.TryGetValue("", out var unlabelled) || group.ByLabel.ContainsKey(label))
        {
            context.Report(label == "" ? node : unlabelled ?? node, $"Several `{role}` landmarks sound alike to a screen reader. Give each its own `aria-label`.");
        }

        group.ByLabel[label] = node;
    }

    private static bool IsPage(Element element) => element.Tag == "dialog" || element.Has("popover");

    private sealed record Group(string Role, Element? Page, TextSpan Branch)
    {
        public Dictionary<string, Element> ByLabel { get; } = [];
    }
}
