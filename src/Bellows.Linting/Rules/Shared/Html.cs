using System.Globalization;

namespace Bellows.Linting.Rules;

/// <summary>White space in HTML text, entities included.</summary>
internal static class Html
{
    private const string NamedSpaces = "nbsp NonBreakingSpace ensp emsp emsp13 emsp14 numsp puncsp thinsp ThinSpace hairsp VeryThinSpace ThickSpace ZeroWidthSpace "
        + "NegativeVeryThinSpace NegativeThinSpace NegativeMediumSpace NegativeThickSpace zwnj zwj lrm rlm MediumSpace NoBreak ApplyFunction af InvisibleTimes it InvisibleComma ic";

    public static bool IsBlank(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && SpaceLength(text) is > 0 and var length)
        {
            text = text[length..];
        }

        return text.IsEmpty;
    }

    /// <summary>The length of the space or invisible entity that a text starts with, or 0.</summary>
    public static int SpaceLength(ReadOnlySpan<char> text)
    {
        if (text[0] != '&')
        {
            return char.IsWhiteSpace(text[0]) ? 1 : 0;
        }

        var name = text[1..Math.Max(1, text[..Math.Min(text.Length, 24)].IndexOf(';'))];
        var isSpace = name is ['#', .. var number]
            ? ushort.TryParse(number.TrimStart("xX"), number is ['x' or 'X', ..] ? NumberStyles.HexNumber : NumberStyles.None, CultureInfo.InvariantCulture, out var code)
                && (char.IsWhiteSpace((char)code) || code is (>= 0x200B and <= 0x200F) or (>= 0x2060 and <= 0x2063))
            : Aria.Lists(NamedSpaces, name);
        return isSpace ? name.Length + 2 : 0;
    }
}
