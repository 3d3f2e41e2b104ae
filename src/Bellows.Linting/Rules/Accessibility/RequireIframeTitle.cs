namespace Bellows.Linting.Rules;

/// <summary>A screen reader announces a frame by its title, so each needs one of its own.</summary>
[Rule("require-iframe-title", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<iframe src=\"/map\"></iframe>", "<iframe src=\"/map\" title=\"Map\"></iframe>")]
internal sealed class RequireIframeTitle : Rule, IChecks<Element>
{
    public override Cues Cues => new(Tags: "iframe");

    public void Check(Element node, RuleContext context)
    {
        if (!context.IsHtml(node, "iframe") || node.Has("aria-hidden") || node.Has("hidden"))
        {
            return;
        }

        if (node.FindAttribute("title") is not { } title || title.Text?.Trim() == ""
            || title.Value is Mustache { Callee: BooleanLiteral } or Concat { Parts: [Mustache { Callee: BooleanLiteral }] })
        {
            context.Report(node, "This frame has no title for a screen reader to announce. Add a `title`.");
        }
        else if (title.Text?.Trim() is { } text && context.State<Dictionary<string, AttributeNode>>() is var seen && !seen.TryAdd(text, title))
        {
            context.Report(seen[text], "A later frame has this title too, so they sound alike. Make each unique.");
            context.Report(node, "An earlier frame has the same title, so they sound alike. Make each unique.");
        }
    }
}
