using System.Buffers;
using System.Runtime.CompilerServices;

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
}
