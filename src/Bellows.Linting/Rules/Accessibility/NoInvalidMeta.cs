namespace Bellows.Linting.Rules;

/// <summary>A <c>&lt;meta&gt;</c> must be complete, must not stop people from zooming, and must not reload the page while they read.</summary>
[Rule("no-invalid-meta", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<meta name=\"viewport\" content=\"user-scalable=no\">", "<meta name=\"viewport\" content=\"width=device-width\">")]
internal sealed class NoInvalidMeta : Rule, IChecks<Element>
{
    public override Cues Cues => new(Tags: "meta");

    public void Check(Element node, RuleContext context)
    {
        if (!context.IsHtml(node, "meta"))
        {
            return;
        }

        if (node.Has("content") != (node.Has("name") || node.Has("property") || node.Has("itemprop") || node.Has("http-equiv")))
        {
            context.Report(node, "This <meta> does nothing. It needs both `content` and one of `name`, `property`, `itemprop` or `http-equiv`.");
        }

        var content = node.TextOf("content") ?? "";
        var mayRefresh = node.FindAttribute("http-equiv") is { } header && header.Text?.ToLowerInvariant() is null or "refresh";
        if (mayRefresh && (content.Contains(';') ? !content.StartsWith('0') : Attributes.LeadingInteger(content) <= 72_000))
        {
            context.Report(node, "This reloads the page while people read it. Redirect at once, or wait more than 20 hours.");
        }

        if (string.Concat(content.Split()).Contains("user-scalable=no", StringComparison.OrdinalIgnoreCase))
        {
            context.Report(node, "`user-scalable=no` stops people from zooming. Remove it.");
        }

        if (content.Contains("maximum-scale", StringComparison.Ordinal))
        {
            context.Report(node, "`maximum-scale` limits zooming. Remove it.");
        }
    }
}
