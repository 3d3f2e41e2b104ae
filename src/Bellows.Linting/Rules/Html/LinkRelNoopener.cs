namespace Bellows.Linting.Rules;

/// <summary>A page opened with <c>target="_blank"</c> learns where it was opened from, and in old browsers can control the opener.</summary>
[Rule("link-rel-noopener", Presets.Recommended | Presets.Recommended5, Fixes = true)]
[Example("<a href=\"/a\" target=\"_blank\">A</a>", "<a href=\"/a\" target=\"_blank\" rel=\"noopener noreferrer\">A</a>")]
internal sealed class LinkRelNoopener : Rule, IChecks<Element>
{
    public override Cues Cues => new(Attributes: "target");

    public void Check(Element node, RuleContext context)
    {
        if (!context.IsHtml(node, "a") || node.TextOf("target") != "_blank")
        {
            return;
        }

        var rel = node.FindAttribute("rel");
        var words = rel?.Text?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];
        if (!words.Contains("noopener") || !words.Contains("noreferrer"))
        {
            var quote = rel is { Quote: '\'' } ? '\'' : '"';
            var wanted = $"rel={quote}{string.Join(' ', words.Except(["noopener", "noreferrer"]).Append("noopener noreferrer"))}{quote}";
            var fix = rel is null ? Fix.AddAttribute(node, wanted, context) : rel.Value is TextNode ? Fix.Replace(rel, wanted) : null;
            context.Report(node, "The page that this opens can reach back to yours. Add `rel=\"noopener noreferrer\"`.", fix);
        }
    }
}
