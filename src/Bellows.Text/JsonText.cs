using System.Buffers;
using System.Globalization;
using System.Text;

namespace Bellows.Text;

/// <summary>Writes strings and numbers exactly as <c>JSON.stringify</c> does, which is valid JavaScript too.</summary>
internal static class JsonText
{
    private static readonly SearchValues<char> Plain =
        SearchValues.Create([.. Enumerable.Range(' ', 0x7F - ' ' + 1).Select(c => (char)c).Where(c => c is not ('"' or '\\'))]);

    public static string Quote(ReadOnlySpan<char> value) => new StringBuilder(value.Length + 8).AppendJson(value).ToString();

    public static StringBuilder AppendJson(this StringBuilder output, ReadOnlySpan<char> value) =>
        output.Append('"').AppendJsonContent(value).Append('"');

    public static StringBuilder AppendJsonContent(this StringBuilder output, ReadOnlySpan<char> value)
    {
        while (value.IndexOfAnyExcept(Plain) is >= 0 and var at)
        {
            output.Append(value[..at]);
            var c = value[at];
            var length = char.IsHighSurrogate(c) && at + 1 < value.Length && char.IsLowSurrogate(value[at + 1]) ? 2 : 1;
            _ = c switch
            {
                '"' => output.Append("\\\""),
                '\\' => output.Append(@"\\"),
                '\n' => output.Append(@"\n"),
                '\r' => output.Append(@"\r"),
                '\t' => output.Append(@"\t"),
                '\b' => output.Append(@"\b"),
                '\f' => output.Append(@"\f"),
                _ when c < ' ' || (length == 1 && char.IsSurrogate(c)) => output.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}"),
                _ => output.Append(value.Slice(at, length)),
            };
            value = value[(at + length)..];
        }

        return output.Append(value);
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
