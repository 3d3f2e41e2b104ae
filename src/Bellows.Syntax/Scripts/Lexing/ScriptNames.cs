using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Bellows.Syntax.Scripts;

/// <summary>Which characters and words JavaScript allows as names.</summary>
internal static class ScriptNames
{
    // Digits and `$`, then letters and `_`, as bits.
    private const ulong LowParts = 0x03FF_0010_0000_0000;
    private const ulong HighParts = 0x07FF_FFFE_87FF_FFFE;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAsciiPart(char c) => c < 0x80 && (((c < 64 ? LowParts : HighParts) >> c) & 1) != 0;

    public static bool IsStart(int codePoint) =>
        codePoint is '_' or '$' or 0x1885 or 0x1886 or 0x2118 or 0x212E or 0x309B or 0x309C
        || CharUnicodeInfo.GetUnicodeCategory(codePoint) is <= UnicodeCategory.OtherLetter or UnicodeCategory.LetterNumber;

    public static bool IsPart(int codePoint) =>
        IsStart(codePoint)
        || codePoint is 0x200C or 0x200D or 0xB7 or 0x387 or (>= 0x1369 and <= 0x1371) or 0x19DA or 0x30FB or 0xFF65
        || CharUnicodeInfo.GetUnicodeCategory(codePoint) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark
            or UnicodeCategory.DecimalDigitNumber or UnicodeCategory.ConnectorPunctuation;

    /// <summary>Whether the text can follow a dot.</summary>
    public static bool IsPropertyName(string text) =>
        text.Length > 0 && Rune.TryGetRuneAt(text, 0, out var first) && IsStart(first.Value) && text.EnumerateRunes().All(rune => IsPart(rune.Value));

    /// <summary>Whether a module can declare a variable of this name.</summary>
    public static bool IsVariableName(string text) =>
        IsPropertyName(text) && !Keywords.Find(text).IsReservedInStrictCode() && text is not ("await" or "eval" or "arguments");
}
