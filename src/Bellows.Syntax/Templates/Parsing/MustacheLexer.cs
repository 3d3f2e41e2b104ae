using System.Runtime.CompilerServices;
using Bellows.Text;
using static Bellows.Syntax.Templates.TemplateCharacters;

namespace Bellows.Syntax.Templates;

internal enum MustacheToken : byte
{
    Invalid,
    End,
    Name,
    Separator,
    At,
    String,
    Number,
    True,
    False,
    Null,
    Undefined,
    OpenParen,
    CloseParen,
    Equals,
    OpenBlockParams,
    Bar,
    Close,
    CloseTrusting,
    CloseRaw,
}

/// <summary>The tokens inside a mustache.</summary>
internal struct MustacheLexer(string text, int limit)
{
    public MustacheToken Token { get; private set; }

    public int Start { get; private set; }

    public int End { get; private set; }

    public int PreviousEnd { get; private set; }

    public readonly TextSpan Span => new(Start, End);

    public readonly ReadOnlySpan<char> Text => text.AsSpan(Start, End - Start);

    public readonly bool IsBeforeEquals => At(SkipSpaces(End)) == '=';

    public void Restart(int offset)
    {
        End = offset;
        Next();
    }

    public void Next()
    {
        PreviousEnd = End;
        var at = Start = SkipSpaces(End);
        (Token, End) = at >= limit ? (MustacheToken.End, at) : text[at] switch
        {
            '(' => (MustacheToken.OpenParen, at + 1),
            ')' => (MustacheToken.CloseParen, at + 1),
            '=' => (MustacheToken.Equals, at + 1),
            '@' => (MustacheToken.At, at + 1),
            '|' => (MustacheToken.Bar, at + 1),
            '/' => (MustacheToken.Separator, at + 1),
            '.' when At(at + 1) == '.' => (MustacheToken.Name, at + 2),
            '.' when CanFollowName(At(at + 1)) => (MustacheToken.Name, at + 1),
            '.' => (MustacheToken.Separator, At(at + 1) == '#' ? at + 2 : at + 1),
            '}' or '~' => ReadClose(at),
            '"' or '\'' => ReadQuoted(at, text[at], MustacheToken.String),
            '[' => ReadQuoted(at, ']', MustacheToken.Name),
            _ => ReadWord(at),
        };
    }

    /// <summary>Whether a path that reaches this far ends here, and is read the same whatever comes after.</summary>
    public readonly bool EndsAnyPath(int at) => At(at) is '}' or ')' or '~' || (At(at) is ' ' or '\n' or '\r' && At(SkipSpaces(at)) is not ('.' or '/' or '|'));

    public readonly int SkipSpaces(int at)
    {
        while (at < limit && IsSpace(text[at]))
        {
            at = SkipSomeSpaces(text, at + 1, limit);
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool CanFollowLiteral(char c) => c is '}' or ')' or '~' or ']' || IsSpace(c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool CanFollowName(char c) => c is '.' or '=' or '/' or '|' || CanFollowLiteral(c);

    private readonly char At(int at) => at < limit ? text[at] : '\0';

    private readonly (MustacheToken, int) ReadClose(int at) => text.AsSpan(at, limit - at) switch
    {
        ['}', '}', '}', '}', ..] => (MustacheToken.CloseRaw, at + 4),
        ['}', '~', '}', '}', ..] => (MustacheToken.CloseTrusting, at + 4),
        ['}', '}', '}', ..] => (MustacheToken.CloseTrusting, at + 3),
        ['~', '}', '}', ..] => (MustacheToken.Close, at + 3),
        ['}', '}', ..] => (MustacheToken.Close, at + 2),
        _ => (MustacheToken.Invalid, at + 1),
    };

    /// <summary>When every later quote is escaped, the last one closes after all.</summary>
    private readonly (MustacheToken, int) ReadQuoted(int start, char quote, MustacheToken token)
    {
        var end = start + 1;
        while (text.AsSpan(end, limit - end).IndexOf(quote) is >= 0 and var distance)
        {
            end += distance + 1;
            if (text[end - 2] != '\\')
            {
                break;
            }
        }

        return (end > start + 1 ? token : MustacheToken.Invalid, end);
    }

    private readonly (MustacheToken, int) ReadWord(int start)
    {
        if (text[start] is '-' or (>= '0' and <= '9') && EndOfNumber(start) is > 0 and var numberEnd)
        {
            return (MustacheToken.Number, numberEnd);
        }

        var end = SkipSomeLetters(text, start, limit);
        for (var rest = text.AsSpan(0, limit); end < rest.Length && IsNamePart(rest[end]);)
        {
            end++;
        }

        var next = At(end);
        if (end == start || !CanFollowName(next))
        {
            return (MustacheToken.Invalid, Math.Min(end + 1, limit));
        }

        return !CanFollowLiteral(next) ? (MustacheToken.Name, end) : text.AsSpan(start, end - start) switch
        {
            "true" => (MustacheToken.True, end),
            "false" => (MustacheToken.False, end),
            "null" => (MustacheToken.Null, end),
            "undefined" => (MustacheToken.Undefined, end),
            "as" when At(SkipSpaces(end)) == '|' => (MustacheToken.OpenBlockParams, SkipSpaces(end) + 1),
            _ => (MustacheToken.Name, end),
        };
    }

    private readonly int EndOfNumber(int start)
    {
        var digits = text[start] == '-' ? start + 1 : start;
        var end = SkipDigits(digits);
        if (end > digits && At(end) == '.' && char.IsAsciiDigit(At(end + 1)))
        {
            end = SkipDigits(end + 1);
        }

        return end > digits && CanFollowLiteral(At(end)) ? end : 0;
    }

    private readonly int SkipDigits(int at)
    {
        while (char.IsAsciiDigit(At(at)))
        {
            at++;
        }

        return at;
    }
}
