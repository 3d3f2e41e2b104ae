using System.Buffers;
using System.Globalization;
using System.Text;
using Bellows.Text;

namespace Bellows.Syntax.Styles;

/// <summary>The tokens of CSS. Each <c>Skip</c> takes the offset where one starts, and gives the offset after it.</summary>
internal static class CssText
{
    public const string Spaces = " \t\n\r\f";

    private static readonly SearchValues<char> AsciiNameCharacters = SearchValues.Create("-_0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

    public static bool IsSpace(char c) => c is ' ' or '\t' or '\n' or '\r' or '\f';

    public static bool IsNamePart(char c) => c >= 0x80 || c == '\\' || AsciiNameCharacters.Contains(c);

    public static bool StartsComment(ReadOnlySpan<char> text, int at) => text[at..] is ['/', '*', ..];

    public static TextSpan Trim(string text, int start, int end)
    {
        start = end - text.AsSpan(start, end - start).TrimStart(Spaces).Length;
        return new TextSpan(start, start + text.AsSpan(start, end - start).TrimEnd(Spaces).Length);
    }

    public static int SkipName(ReadOnlySpan<char> text, int at)
    {
        while (text[at..].IndexOfAnyExcept(AsciiNameCharacters) is >= 0 and var distance)
        {
            at += distance;
            if (!IsNamePart(text[at]))
            {
                return at;
            }

            at = text[at] == '\\' ? SkipEscape(text, at) : at + 1;
        }

        return text.Length;
    }

    public static int SkipEscape(ReadOnlySpan<char> text, int at)
    {
        var end = at + 1;
        while (end < text.Length && end <= at + 6 && char.IsAsciiHexDigit(text[end]))
        {
            end++;
        }

        // One white space ends a hexadecimal escape, and belongs to it.
        return end == text.Length ? end : text[end..] is ['\r', '\n', ..] ? end + 2 : end == at + 1 || IsSpace(text[end]) ? end + 1 : end;
    }

    /// <summary>-1 if it is never closed.</summary>
    public static int SkipComment(ReadOnlySpan<char> text, int at) => text[(at + 2)..].IndexOf("*/") is >= 0 and var distance ? at + distance + 4 : -1;

    /// <summary>-1 if it is not closed on its line.</summary>
    public static int SkipString(ReadOnlySpan<char> text, int at)
    {
        var quote = text[at++];
        while (text[at..].IndexOfAny(quote, '\\', '\n') is >= 0 and var distance)
        {
            at += distance;
            if (text[at] != '\\')
            {
                return text[at] == quote ? at + 1 : -1;
            }

            at = SkipEscape(text, at);
        }

        return -1;
    }

    /// <summary>Whether a parenthesis starts an unquoted URL, in which quotes and comments mean nothing.</summary>
    public static bool StartsBareUrl(ReadOnlySpan<char> text, int at) =>
        text[..at].EndsWith("url", StringComparison.OrdinalIgnoreCase) && text[(at + 1)..].TrimStart(Spaces) is not ['"' or '\'', ..];

    /// <summary>-1 if it is never closed.</summary>
    public static int SkipBareUrl(ReadOnlySpan<char> text, int at)
    {
        while (text[at..].IndexOfAny(')', '\\') is >= 0 and var distance)
        {
            at += distance;
            if (text[at] == ')')
            {
                return at + 1;
            }

            at = SkipEscape(text, at);
        }

        return -1;
    }

    /// <summary>Skips a name, a string, a comment, an unquoted URL or else one character.</summary>
    public static int SkipToken(ReadOnlySpan<char> text, int at)
    {
        var end = text[at] switch
        {
            '"' or '\'' => SkipString(text, at),
            '/' when StartsComment(text, at) => SkipComment(text, at),
            '(' when StartsBareUrl(text, at) => SkipBareUrl(text, at),
            var c when IsNamePart(c) => SkipName(text, at),
            _ => at + 1,
        };
        return end < 0 ? text.Length : end;
    }

    /// <summary>Skips from an opening bracket to after its partner.</summary>
    public static int SkipBrackets(ReadOnlySpan<char> text, int at)
    {
        var depth = 0;
        do
        {
            var end = SkipToken(text, at);
            depth += end > at + 1 ? 0 : text[at] is '(' or '[' or '{' ? 1 : text[at] is ')' or ']' or '}' ? -1 : 0;
            at = end;
        }
        while (depth > 0 && at < text.Length);
        return at;
    }

    /// <summary>The first bracket past the nesting limit, or -1. It reads on through every syntax error, as a browser does.</summary>
    public static int FindTooDeep(ReadOnlySpan<char> text)
    {
        for (int at = 0, depth = 0, end; at < text.Length; at = end)
        {
            end = text[at] is '"' or '\'' ? Math.Max(SkipString(text, at), at + 1) : SkipToken(text, at);
            depth = end > at + 1 ? depth : text[at] is '(' or '[' or '{' ? depth + 1 : text[at] is ')' or ']' or '}' ? Math.Max(0, depth - 1) : depth;
            if (depth > Limits.MaxNesting)
            {
                return at;
            }
        }

        return -1;
    }

    /// <summary>What a name or a string means, without its quotes and escapes.</summary>
    public static string Decode(ReadOnlySpan<char> written)
    {
        written = written is ['"', .., '"'] or ['\'', .., '\''] ? written[1..^1] : written;
        if (!written.Contains('\\'))
        {
            return written.ToString();
        }

        var text = new StringBuilder();
        while (written.IndexOf('\\') is >= 0 and var at)
        {
            var end = SkipEscape(written, at);
            var escaped = written[(at + 1)..end];
            text.Append(written[..at]).Append(int.TryParse(escaped.TrimEnd(Spaces), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code)
                ? (code != 0 && Rune.TryCreate(code, out var rune) ? rune : Rune.ReplacementChar).ToString()
                : escaped.TrimEnd("\r\n"));
            written = written[end..];
        }

        return text.Append(written).ToString();
    }
}
