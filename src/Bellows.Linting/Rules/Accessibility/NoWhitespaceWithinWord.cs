namespace Bellows.Linting.Rules;

/// <summary>A word with spaces between its letters is read out letter by letter.</summary>
[Rule("no-whitespace-within-word", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<p>S A L E</p>", "<p class=\"spaced\">Sale</p>")]
internal sealed class NoWhitespaceWithinWord : Rule, IChecks<TextNode>
{
    public override Cues Cues => new(NeedsInk: true);

    public void Check(TextNode node, RuleContext context)
    {
        var text = node.Span.Of(context.Text);
        if (node.Parent is not ContentParent || text.Trim().Length < 3)
        {
            return;
        }

        // Counts single letters that each have white space on both sides.
        for (int at = 0, letters = 0, sinceSpace = 2; at < text.Length;)
        {
            var space = Html.SpaceLength(text[at..]);
            if (space == 0)
            {
                sinceSpace += char.IsAsciiLetter(text[at++]) ? 1 : 2;
                continue;
            }

            (letters, sinceSpace, at) = (sinceSpace == 0 ? letters : sinceSpace == 1 ? letters + 1 : 0, 0, at + space);
            if (letters == 2 && node.Closest(outer => outer.Tag == "style") is null)
            {
                context.Report(node, "Spaced-out letters are read one by one. Write the word whole, and use `letter-spacing`.");
                return;
            }
        }
    }
}
