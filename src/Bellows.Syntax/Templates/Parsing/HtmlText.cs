using System.Globalization;
using System.Text;

namespace Bellows.Syntax.Templates;

/// <summary>Gives the characters that written HTML text stands for.</summary>
internal static class HtmlText
{
    private const int LongestEntity = 40;

    /// <summary>Makes every line end <c>\n</c>, and decodes entities if asked. Most text needs neither and is not copied.</summary>
    public static ReadOnlyMemory<char> Read(ReadOnlyMemory<char> written, bool decodesEntities, bool mayHaveReturns = true) =>
        decodesEntities || mayHaveReturns ? Rewrite(written, decodesEntities) : written;

    private static ReadOnlyMemory<char> Rewrite(ReadOnlyMemory<char> written, bool decodesEntities)
    {
        var rest = written.Span;
        var ampersand = decodesEntities ? '&' : '\r';
        var at = rest.IndexOfAny('\r', ampersand);
        if (at < 0)
        {
            return written;
        }

        var text = new StringBuilder(rest.Length);
        for (; at >= 0; at = rest.IndexOfAny('\r', ampersand))
        {
            text.Append(rest[..at]);
            rest = rest[at..];
            if (rest[0] == '\r')
            {
                text.Append('\n');
                rest = rest[(rest.StartsWith("\r\n") ? 2 : 1)..];
            }
            else if (rest[..Math.Min(rest.Length, LongestEntity)].IndexOf(';') is > 1 and var end && Decode(rest[1..end]) is { IsEmpty: false } decoded)
            {
                text.Append(decoded);
                rest = rest[(end + 1)..];
            }
            else
            {
                text.Append('&');
                rest = rest[1..];
            }
        }

        return text.Append(rest).ToString().AsMemory();
    }

    private static ReadOnlySpan<char> Decode(ReadOnlySpan<char> name)
    {
        if (name[0] != '#')
        {
            return HtmlEntities.Find(name);
        }

        var isHex = name is [_, 'x' or 'X', ..];
        if (!uint.TryParse(name[(isHex ? 2 : 1)..], isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None, CultureInfo.InvariantCulture, out var code))
        {
            return default;
        }

        return code <= char.MaxValue ? ((char)code).ToString() : code <= 0x10FFFF ? char.ConvertFromUtf32((int)code) : "\uFFFD";
    }
}
