using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace Bellows.Text;

/// <summary>Writes strings and numbers exactly as <c>JSON.stringify</c> does, which is valid JavaScript too.</summary>
internal static class JsonText
{
    private const int Lanes = CharBlock.Length;
    private const int LongestEscape = 6;

    public static string Quote(ReadOnlySpan<char> value) => new StringBuilder(value.Length + (value.Length / 4) + 8).AppendJson(value).ToString();

    public static StringBuilder AppendJson(this StringBuilder output, ReadOnlySpan<char> value) =>
        output.Append('"').AppendJsonContent(value).Append('"');

    [SkipLocalsInit]
    public static StringBuilder AppendJsonContent(this StringBuilder output, ReadOnlySpan<char> value)
    {
        Span<char> escaped = stackalloc char[512];
        while (!value.IsEmpty)
        {
            output.Append(escaped[..Escape(ref value, escaped)]);
        }

        return output;
    }

    /// <summary>Takes from <paramref name="value"/> as much as fits, and gives the length written.</summary>
    public static int Escape(ref ReadOnlySpan<char> value, scoped Span<char> target)
    {
        var source = value;
        var (read, written) = (0, 0);
        while (read < source.Length && written + Lanes + LongestEscape <= target.Length)
        {
            // Escapes are too dense for a search to pay, so each block is copied first and looked at after.
            if (read + Lanes <= source.Length)
            {
                var part = source.Slice(read, Lanes);
                part.CopyTo(target.Slice(written, Lanes));
                var block = new CharBlock(part);
                var plain = BitOperations.TrailingZeroCount(~block.IsAbove('\x1F') | block.Is('"', '\\') | block.NonAscii);
                read += plain;
                written += plain;
                if (plain == Lanes)
                {
                    continue;
                }
            }

            var c = source[read++];
            if (c is >= ' ' and not ('"' or '\\') && !char.IsSurrogate(c))
            {
                target[written++] = c;
            }
            else if (c switch { '"' or '\\' => c, '\n' => 'n', '\r' => 'r', '\t' => 't', '\b' => 'b', '\f' => 'f', _ => '\0' } is not '\0' and var letter)
            {
                target[written++] = '\\';
                target[written++] = letter;
            }
            else if (read < source.Length && char.IsSurrogatePair(c, source[read]))
            {
                target[written++] = c;
                target[written++] = source[read++];
            }
            else
            {
                written += WriteByNumber(c, target[written..]);
            }
        }

        value = source[read..];
        return written;
    }

    /// <summary>JavaScript's <c>String(number)</c>.</summary>
    public static string Number(double value)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return value == 0 ? "0" : double.IsNaN(value) ? "NaN" : value > 0 ? "Infinity" : "-Infinity";
        }

        var shortest = value.ToString("R", CultureInfo.InvariantCulture);
        var marker = shortest.IndexOf('E');
        if (marker < 0)
        {
            return shortest;
        }

        var exponent = int.Parse(shortest.AsSpan(marker + 1), CultureInfo.InvariantCulture);
        var sign = value < 0 ? "-" : "";
        var digits = shortest[sign.Length..marker].Replace(".", "");
        return exponent switch
        {
            >= 21 or < -6 => $"{shortest[..marker]}e{(exponent > 0 ? "+" : "")}{exponent}",
            < 0 => $"{sign}0.{new string('0', -exponent - 1)}{digits}",
            _ when digits.Length <= exponent + 1 => sign + digits.PadRight(exponent + 1, '0'),
            _ => sign + digits.Insert(exponent + 1, "."),
        };
    }

    private static int WriteByNumber(char c, Span<char> target)
    {
        target.TryWrite(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}", out var length);
        return length;
    }
}
