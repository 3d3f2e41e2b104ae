using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Bellows.Text;

/// <summary>Writes strings and numbers exactly as <c>JSON.stringify</c> does, which is valid JavaScript too.</summary>
internal static class JsonText
{
    private const int Lanes = 4 * CharBlock.Length;
    private const int LongestEscape = 6;

    // What follows the backslash, for each character up to the quote.
    private const string Letters = "\0\0\0\0\0\0\0\0btn\0fr\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\"";

    public static string Quote(ReadOnlySpan<char> value) => new StringBuilder(value.Length + (value.Length / 4) + 8).AppendJson(value).ToString();

    public static StringBuilder AppendJson(this StringBuilder output, ReadOnlySpan<char> value) =>
        output.Append('"').AppendJsonContent(value).Append('"');

    [SkipLocalsInit]
    public static StringBuilder AppendJsonContent(this StringBuilder output, ReadOnlySpan<char> value)
    {
        Span<char> escaped = stackalloc char[1024];
        while (!value.IsEmpty)
        {
            output.Append(escaped[..Escape(ref value, escaped)]);
        }

        return output;
    }

    /// <summary>Takes from <paramref name="value"/> as much as fits in all but the last 200 of <paramref name="target"/>, and gives the length written.</summary>
    public static int Escape(ref ReadOnlySpan<char> value, scoped Span<char> target)
    {
        var source = value;
        var (read, written) = (0, 0);
        while (read < source.Length)
        {
            if (written + (3 * Lanes) + LongestEscape > target.Length)
            {
                break;
            }

            if (read + (2 * Lanes) <= source.Length && source[read] < 0x80 && TryEscapeBlock(source, ref read, target, ref written))
            {
                continue;
            }

            var c = source[read++];
            if (c is >= ' ' and not ('"' or '\\') && !char.IsSurrogate(c))
            {
                target[written++] = c;
            }
            else if (LetterOf(c) is not '\0' and var letter)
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

    /// <summary>Escapes are too dense for a search to pay, so a whole block is copied for each run, and then cut back. Stops at a character that needs more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryEscapeBlock(ReadOnlySpan<char> source, ref int read, Span<char> target, ref int written)
    {
        var start = read;
        var part = source.Slice(read, Lanes);
        for (var marks = SpecialIn(part) | (SpecialIn(part[16..]) << 16) | (SpecialIn(part[32..]) << 32) | (SpecialIn(part[48..]) << 48); ; marks &= marks - 1)
        {
            var end = start + BitOperations.TrailingZeroCount(marks);
            Unsafe.As<char, Run>(ref MemoryMarshal.GetReference(target.Slice(written, Lanes))) = Unsafe.As<char, Run>(ref MemoryMarshal.GetReference(source.Slice(read, Lanes)));
            written += end - read;
            read = end;
            if (end == start + Lanes || LetterOf(source[end]) is not (not '\0' and var letter))
            {
                return end == start + Lanes;
            }

            target[written++] = '\\';
            target[written++] = letter;
            read++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SpecialIn(ReadOnlySpan<char> text)
    {
        var block = new CharBlock(text);
        return (ushort)(~block.IsAbove('\x1F') | block.Is('"', '\\') | block.NonAscii);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static char LetterOf(char c) => c < Letters.Length ? Letters[c] : c == '\\' ? c : '\0';

    private static int WriteByNumber(char c, Span<char> target)
    {
        target.TryWrite(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}", out var length);
        return length;
    }

    [InlineArray(Lanes)]
    private struct Run
    {
        private char _first;
    }
}
