using System.Text;

namespace Bellows.Compiler.Templates;

/// <summary>Strips what the script's layout adds to a <c>&lt;template&gt;</c>, by content-tag's rules.</summary>
internal static class Indentation
{
    private const string Blanks = " \t";

    /// <summary>Blank first and last lines go, and the indentation that all lines share, unless it mixes tabs and spaces.</summary>
    public static string Strip(ReadOnlySpan<char> content)
    {
        if (content.IndexOf('\n') is var firstLineEnd && (firstLineEnd < 0 || firstLineEnd == content.Length - 1))
        {
            return NormalizeLineEnds(content.ToString());
        }

        var (start, end, indent, hasSpaces, hasTabs) = (-1, 0, int.MaxValue, false, false);
        foreach (var range in content.Split('\n'))
        {
            var line = LineAt(content, range);
            if (line.IndexOfAnyExcept(Blanks) is >= 0 and var width)
            {
                (start, end) = (start < 0 ? range.Start.Value : start, range.Start.Value + line.Length);
                indent = Math.Min(indent, width);
                hasSpaces |= line[..width].Contains(' ');
                hasTabs |= line[..width].Contains('\t');
            }
        }

        if (start < 0)
        {
            return "";
        }

        content = content[start..end];
        indent = hasSpaces && hasTabs ? 0 : indent;
        var text = new StringBuilder(content.Length);
        foreach (var range in content.Split('\n'))
        {
            var line = LineAt(content, range);
            text.Append(range.Start.Value > 0 ? "\n" : "").Append(line.Length >= indent ? line[indent..] : line);
        }

        return NormalizeLineEnds(text.ToString());
    }

    private static ReadOnlySpan<char> LineAt(ReadOnlySpan<char> content, Range range) =>
        range.End.Value < content.Length && content[range].EndsWith('\r') ? content[range][..^1] : content[range];

    /// <summary>As in the template literal that the official tools put the text in.</summary>
    private static string NormalizeLineEnds(string text) => text.Contains('\r') ? text.Replace("\r\n", "\n").Replace('\r', '\n') : text;
}
