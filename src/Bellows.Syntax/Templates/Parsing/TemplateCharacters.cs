using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Bellows.Text;

namespace Bellows.Syntax.Templates;

internal static class TemplateCharacters
{
    /// <summary>JavaScript's <c>\s</c>, which is what Handlebars means by white space.</summary>
    public const string Spaces = " \t\n\v\f\r\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u2028\u2029\u202F\u205F\u3000\uFEFF";

    public const string HtmlSpaces = " \t\n\f\r";

    public static readonly SearchValues<char> NotInBlockParam = SearchValues.Create("!\"#%&'()*+./;<=>@[\\]^`{|}~");

    // The ASCII characters of a name, as bits.
    private const ulong LowNameCharacters = 0x87FF_2010_FFFF_C1FF;
    private const ulong HighNameCharacters = 0x87FF_FFFE_87FF_FFFE;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSpace(char c) => c < 0x80 ? c == ' ' || (uint)(c - '\t') <= '\r' - '\t' : Spaces.Contains(c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsHtmlSpace(char c) => c is ' ' or '\n' or '\t' or '\r' or '\f';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsNamePart(char c) =>
        c < 0x80 ? (((c < 64 ? LowNameCharacters : HighNameCharacters) >> c) & 1) != 0 : !Spaces.Contains(c);

    /// <summary>How many of the first 32 characters are letters, digits or any of <c>_-.@</c>. Zero for a shorter text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PlainLength(ReadOnlySpan<char> text) => text.Length < 2 * CharBlock.Length ? 0
        : BitOperations.TrailingZeroCount(~(Plain(CharBlock.Load(text)) | (Plain(CharBlock.Load(text[CharBlock.Length..])) << CharBlock.Length)));

    /// <summary>Skips most of a usual word in one step, but never past <paramref name="limit"/> or a character that could end any kind of name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipSomeLetters(string text, int at, int limit)
    {
        if (text.Length - at < CharBlock.Length)
        {
            return at;
        }

        var block = CharBlock.Load(text.AsSpan(at));
        return Math.Min(at + BitOperations.TrailingZeroCount(~(block.NameParts() | block.Is('-', '-'))), limit);
    }

    /// <summary>Skips most of an indentation in one step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipSomeSpaces(string text, int at, int limit) =>
        text.Length - at < CharBlock.Length ? at : Math.Min(at + BitOperations.TrailingZeroCount(~CharBlock.Load(text.AsSpan(at)).Is(' ', '\n')), limit);

    public static bool IsBlank(ReadOnlySpan<char> text)
    {
        foreach (var c in text)
        {
            if (!IsSpace(c))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Plain(Vector128<byte> block) => block.IsWithin('a', 'z') | block.IsWithin('@', 'Z') | block.IsWithin('0', '9') | block.IsWithin('-', '.') | block.Is('_', '_');
}
