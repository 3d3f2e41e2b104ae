using Bellows.Text;

namespace Bellows.Compiler.Templates;

/// <summary>Strips what the script's layout adds to a <c>&lt;template&gt;</c>, by content-tag's rules.</summary>
internal static class Indentation
{
    /// <summary>Blank first and last lines go, and the indentation that all lines share, unless it mixes tabs and spaces.</summary>
    public static string Strip(ReadOnlySpan<char> content)
    {
        if (content.IndexOf('\n') is var firstLineEnd && (firstLineEnd < 0 || firstLineEnd == content.Length - 1))
        {
            return NormalizeLineEnds(content.ToString());
        }

        var (start, end, indent, hasSpaces, hasTabs) = (-1, 0, int.MaxValue, false, false);
        for (var at = 0; at < content.Length;)
        {
            var (lineStart, width) = (at, 0);
            var line = TakeLine(content, ref at);
            var (spaces, tabs) = (false, false);
            for (; width < line.Length && line[width] is ' ' or '\t'; width++)
            {
                (spaces, tabs) = (spaces || line[width] == ' ', tabs || line[width] == '\t');
            }

            if (width < line.Length)
            {
                (start, end, indent) = (start < 0 ? lineStart : start, lineStart + line.Length, Math.Min(indent, width));
                (hasSpaces, hasTabs) = (hasSpaces | spaces, hasTabs | tabs);
            }
        }

        if (start < 0)
        {
            return "";
        }

        content = content[..end];
        indent = hasSpaces && hasTabs ? 0 : indent;
        var text = new PooledBuffer<char>(end - start + 1);
        for (var at = start; at < end;)
        {
            var line = TakeLine(content, ref at);
            var target = text.Reserve(line.Length + 1);
            line = line.Length >= indent ? line[indent..] : line;
            line.CopyTo(target);
            target[line.Length] = '\n';
            text.Length += line.Length + (at < end ? 1 : 0);
        }

        return NormalizeLineEnds(text.Finish());
    }

    private static ReadOnlySpan<char> TakeLine(ReadOnlySpan<char> content, ref int at)
    {
        var rest = content[at..];
        var length = rest.IndexOf('\n');
        at += length < 0 ? rest.Length : length + 1;
        return length < 0 ? rest : rest[..(length > 0 && rest[length - 1] == '\r' ? length - 1 : length)];
    }

    /// <summary>As in the template literal that the official tools put the text in.</summary>
    private static string NormalizeLineEnds(string text) => text.Contains('\r') ? text.Replace("\r\n", "\n").Replace('\r', '\n') : text;
}
