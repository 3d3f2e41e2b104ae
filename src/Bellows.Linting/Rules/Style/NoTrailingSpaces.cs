namespace Bellows.Linting.Rules;

/// <summary>Spaces at the end of a line make diffs noisy. Only lines that hold nothing but text are checked.</summary>
[Rule("no-trailing-spaces", Presets.Stylistic, Fixes = true)]
[Example("Hello \n", "Hello\n")]
internal sealed class NoTrailingSpaces : Rule, IChecks<TextNode>
{
    public void Check(TextNode node, RuleContext context)
    {
        var span = node.ContentSpan;
        var text = span.Of(context.Text);
        if (!text.ContainsAny('\n', '\r') && span.End != context.Site.Span.End)
        {
            return;
        }

        foreach (var range in text.Split('\n'))
        {
            var line = text[range].TrimEnd('\r');
            var (start, kept) = (span.Start + range.Start.Value, line.TrimEnd().Length);
            var isLast = range.End.Value == text.Length;
            if (kept < line.Length && (!isLast || (span.End == context.Site.Span.End && kept > context.Site.Indentation)) && context.ColumnOf(start) == 0)
            {
                var fix = node.Parent is ContentParent && !node.IsPreformatted ? Fix.Replace(new TextSpan(start + kept, start + line.Length), "") : null;
                context.Report(span with { Start = start + kept }, new TextSpan(start, start + line.Length), "This line ends in white space, which makes diffs noisy. Remove it.", fix);
            }
        }
    }
}
