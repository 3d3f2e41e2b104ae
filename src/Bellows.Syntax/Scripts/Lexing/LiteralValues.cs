using System.Globalization;
using System.Text;

namespace Bellows.Syntax.Scripts;

/// <summary>Decodes the text of strings and numbers.</summary>
internal static class LiteralValues
{
    /// <summary>The value of a string's or template's text, or null if an escape is malformed.</summary>
    public static string? Unescape(ReadOnlySpan<char> raw)
    {
        if (!raw.ContainsAny('\\', '\r'))
        {
            return raw.ToString();
        }

        var value = new StringBuilder(raw.Length);
        while (raw.IndexOfAny('\\', '\r') is >= 0 and var at)
        {
            value.Append(raw[..at]);
            if (raw[at] == '\r')
            {
                value.Append('\n');
                raw = raw[(at + (raw[at..].StartsWith("\r\n") ? 2 : 1))..];
                continue;
            }

            var length = ReadEscape(raw[at..], out var codePoint);
            if (length == 0)
            {
                return null;
            }

            if (codePoint > char.MaxValue)
            {
                value.Append(char.ConvertFromUtf32(codePoint));
            }
            else if (codePoint >= 0)
            {
                value.Append((char)codePoint);
            }

            raw = raw[(at + length)..];
        }

        return value.Append(raw).ToString();
    }

    /// <summary>Reads the escape that starts the text and gives its length, or 0 if it is malformed. A line continuation's code point is -1.</summary>
    public static int ReadEscape(ReadOnlySpan<char> text, out int codePoint)
    {
        codePoint = -1;
        if (text.Length < 2)
        {
            return 0;
        }

        switch (text[1])
        {
            case '\r':
                return text[2..].StartsWith('\n') ? 3 : 2;
            case '\n' or '\u2028' or '\u2029':
                return 2;
            case 'x':
                return text.Length >= 4 && TryHex(text[2..4], out codePoint) ? 4 : 0;
            case 'u' when text[2..].StartsWith('{'):
                var close = text.IndexOf('}');
                return close > 0 && TryHex(text[3..close], out codePoint) ? close + 1 : 0;
            case 'u':
                return text.Length >= 6 && TryHex(text[2..6], out codePoint) ? 6 : 0;
            case >= '0' and <= '7':
                var length = 1;
                for (codePoint = 0; length < Math.Min(4, text.Length) && text[length] is >= '0' and <= '7' && codePoint < 32; length++)
                {
                    codePoint = (codePoint * 8) + text[length] - '0';
                }

                return length;
            default:
                codePoint = text[1] switch { 'n' => '\n', 'r' => '\r', 't' => '\t', 'b' => '\b', 'f' => '\f', 'v' => '\v', var other => other };
                return 2;
        }
    }

    public static double ParseNumber(ReadOnlySpan<char> raw)
    {
        var text = raw.Contains('_') ? raw.ToString().Replace("_", "") : raw;
        var (radix, prefix) = text.Length < 2 || text[0] != '0' ? (10, 0) : (text[1] | 0x20) switch
        {
            'x' => (16, 2),
            'o' => (8, 2),
            'b' => (2, 2),
            _ => text.ContainsAnyExceptInRange('0', '7') ? (10, 0) : (8, 1),
        };
        if (radix == 10)
        {
            return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed) ? parsed : double.NaN;
        }

        var value = 0.0;
        foreach (var digit in text[prefix..])
        {
            value = (value * radix) + DigitValue(digit);
        }

        return value;
    }

    /// <summary>The value of a hexadecimal digit; 16 for any other character.</summary>
    public static int DigitValue(char c) => char.IsAsciiDigit(c) ? c - '0' : char.IsAsciiHexDigit(c) ? (c | 0x20) - 'a' + 10 : 16;

    private static bool TryHex(ReadOnlySpan<char> digits, out int value) =>
        int.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out value) && value is >= 0 and <= 0x10FFFF;
}
