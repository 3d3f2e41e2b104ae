namespace Bellows.Linting.Rules;

/// <summary>Long runs of empty lines push related markup apart.</summary>
/// <remarks><c>max</c> (1).</remarks>
[Rule("no-multiple-empty-lines", Presets.Stylistic, Fixes = true)]
[Example("<p></p>\n\n\n<p></p>", "<p></p>\n\n<p></p>")]
internal sealed class NoMultipleEmptyLines : Rule, IChecks<Template>
{
    private int _max;

    public override void Configure(RuleOptions options) => _max = Math.Max(0, options.Number("max", 1));

    public void Check(Template node, RuleContext context)
    {
        var lines = context.LinesOf(node.Span).ToList();
        bool[]? isShown = null;
        var count = lines.Count - (lines[^1].IsEmpty ? 1 : 0);
        for (int line = 0, lastFull = -1; line <= count; line++)
        {
            if (line < count && lines[line].Of(context.Text).IsWhiteSpace())
            {
                continue;
            }

            if (line - lastFull - 1 > _max)
            {
                var end = line < lines.Count ? lines[line].Start : node.Span.End;
                var start = lines[Math.Max(0, lastFull + _max)].Start;

                // An embedded template's last line is the indentation of its closing tag.
                var surplus = new TextSpan(lines[lastFull + _max + 1].Start, line == lines.Count && context.Site.IsEmbedded ? lines[^1].Start : end);
                surplus = surplus.IsEmpty ? new TextSpan(start, surplus.End) : surplus;
                var fix = (isShown ??= MarkShownSpace(node))[surplus.Start - node.Span.Start] ? null : Fix.Replace(surplus, "");
                context.Report(node.Span with { Start = start }, new TextSpan(start, end), $"These empty lines push the markup apart. Keep at most {_max}.", fix);
            }

            lastFull = line;
        }
    }

    /// <summary>The offsets at which white space is part of a value, or is shown as written.</summary>
    private static bool[] MarkShownSpace(Template template)
    {
        var marks = new bool[template.Span.Length + 1];
        template.Any(inner =>
        {
            if (inner is StringLiteral or TextNode { EnclosingAttribute: not null } or Element { Tag: "pre" or "textarea" })
            {
                marks.AsSpan(inner.Span.Start - template.Span.Start, inner.Span.Length).Fill(true);
            }

            return false;
        });
        return marks;
    }
}
