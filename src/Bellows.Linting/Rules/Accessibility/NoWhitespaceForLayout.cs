namespace Bellows.Linting.Rules;

/// <summary>Runs of spaces used for layout break when text is resized or read aloud.</summary>
[Rule("no-whitespace-for-layout", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<p>Total&nbsp;&nbsp;12</p>", "<p>Total 12</p>")]
internal sealed class NoWhitespaceForLayout : Rule, IChecks<TextNode>
{
    public override Cues Cues => new(NeedsInk: true);

    public void Check(TextNode node, RuleContext context)
    {
        var text = node.ContentSpan.Of(context.Text).Trim();
        if (!HasRun(text))
        {
            return;
        }

        foreach (var range in text.Split('\n'))
        {
            if (text[range].Trim() is { Length: > 1 } line && HasRun(line))
            {
                context.Report(node, "A run of spaces is fragile as layout. Use one space, and CSS.");
                return;
            }
        }
    }

    private static bool HasRun(ReadOnlySpan<char> line) => line.Contains("  ", StringComparison.Ordinal)
        || (line.Contains('&') && line.ToString().Replace("&nbsp;", " ").Contains("  ", StringComparison.Ordinal));
}
