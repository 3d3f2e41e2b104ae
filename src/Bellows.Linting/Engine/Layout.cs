namespace Bellows.Linting.Engine;

/// <summary>Lines and white space. An embedded template's first line starts where the template does.</summary>
internal static class Layout
{
    extension(TextNode text)
    {
        /// <summary>Without the quotes of an attribute, unless they are all there is.</summary>
        public TextSpan ContentSpan =>
            text.Parent is AttributeNode { Quote: not '\0' } && text.Span.Length > 2 ? new TextSpan(text.Span.Start + 1, text.Span.End - 1) : text.Span;
    }

    extension(RuleContext context)
    {
        public int LineOf(int offset) => context.File.Source.PositionOf(offset).Line;

        public int ColumnOf(int offset) => Math.Min(context.File.Source.PositionOf(offset).Column, offset - context.Site.Span.Start);

        public bool IsOnFirstLine(int offset) => context.LineOf(offset) == context.LineOf(context.Site.Span.Start);

        public int SkipSpaceBack(int offset) => context.Text.AsSpan(0, offset).TrimEnd().Length;

        /// <summary>The line break and indentation before an attribute, or one space.</summary>
        public string GapBefore(TemplateNode node) =>
            context.Text[context.SkipSpaceBack(node.Span.Start)..node.Span.Start] is var gap && gap.LastIndexOf('\n') is >= 0 and var at ? context.File.NewLine + gap[(at + 1)..] : " ";

        /// <summary>The name in a block's closing tag.</summary>
        public TextSpan NameIn(TextSpan closeTag) =>
            new(closeTag.End - closeTag.Of(context.Text).TrimStart("{~/ \t\r\n").Length, closeTag.Start + closeTag.Of(context.Text).TrimEnd("}~ \t\r\n").Length);

        /// <summary>The lines of part of the file, without their ends.</summary>
        public IEnumerable<TextSpan> LinesOf(TextSpan span)
        {
            var source = context.File.Source;
            for (int line = context.LineOf(span.Start), last = context.LineOf(span.End); line <= last; line++)
            {
                var whole = source.LineSpan(line);
                var start = Math.Max(whole.Start, span.Start);
                yield return new TextSpan(start, Math.Max(start, Math.Min(whole.End, span.End)));
            }
        }
    }
}
