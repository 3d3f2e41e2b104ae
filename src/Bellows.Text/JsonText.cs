using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Bellows.Text;

/// <summary>Writes strings and numbers exactly as <c>JSON.stringify</c> does, which is valid JavaScript too.</summary>
internal static class JsonText
{
    private static readonly SearchValues<char> Plain = SearchValues.Create(" !#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~");

    public static string Quote(ReadOnlySpan<char> value) => new StringBuilder(value.Length + (value.Length / 4) + 8).AppendJson(value).ToString();

    public static StringBuilder AppendJson(this StringBuilder output, ReadOnlySpan<char> value) =>
        output.Append('"').AppendJsonContent(value).Append('"');

    [SkipLocalsInit]
    public static StringBuilder AppendJsonContent(this StringBuilder output, ReadOnlySpan<char> value)
    {
        if (!value.ContainsAnyExcept(Plain))
        {
            return output.Append(value);
        }

        Span<byte> bytes = stackalloc byte[1024];
        Span<char> escaped = stackalloc char[1024];
        while (!value.IsEmpty)
        {
            var length = JsonEscapes.Write(ref value, bytes);
            output.Append(escaped[..Encoding.UTF8.GetChars(bytes[..length], escaped)]);
        }

        return output;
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
}
