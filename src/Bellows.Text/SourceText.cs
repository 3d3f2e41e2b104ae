namespace Bellows.Text;

/// <summary>A line counted from 1 and a UTF-16 column counted from 0.</summary>
internal readonly record struct LinePosition(int Line, int Column);

/// <summary>A file's text. Its lines are found only when somebody asks for a position.</summary>
internal sealed class SourceText(string path, string text)
{
    private int[]? _lineStarts;

    public string Path { get; } = path;

    public string Text { get; } = text;

    public int LineCount => LineStarts.Length;

    private int[] LineStarts => _lineStarts ??= FindLineStarts(Text);

    public LinePosition PositionOf(int offset)
    {
        var index = Array.BinarySearch(LineStarts, offset);
        var line = index >= 0 ? index : ~index - 1;
        return new LinePosition(line + 1, offset - LineStarts[line]);
    }

    public int OffsetOf(LinePosition position) =>
        position.Line > LineCount ? Text.Length : Math.Min(Text.Length, LineStarts[position.Line - 1] + position.Column);

    /// <summary>The line without its line end.</summary>
    public TextSpan LineSpan(int line)
    {
        var start = LineStarts[line - 1];
        var end = line < LineCount ? LineStarts[line] : Text.Length;
        return new TextSpan(start, start + Text.AsSpan(start, end - start).TrimEnd("\r\n").Length);
    }

    private static int[] FindLineStarts(string text)
    {
        var starts = new List<int>(text.AsSpan().Count('\n') + 1) { 0 };
        var at = 0;
        while (text.AsSpan(at).IndexOfAny('\n', '\r') is >= 0 and var distance)
        {
            at += distance + 1;
            if (text[at - 1] == '\r' && at < text.Length && text[at] == '\n')
            {
                at++;
            }

            starts.Add(at);
        }

        return [.. starts];
    }
}
