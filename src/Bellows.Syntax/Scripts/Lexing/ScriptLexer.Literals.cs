using System.Buffers;
using System.Numerics;
using System.Text;
using Bellows.Text;

namespace Bellows.Syntax.Scripts;

// Tokens of any length: names, strings, numbers, templates and regular expressions.
internal sealed partial class ScriptLexer
{
    private static readonly SearchValues<char> StringStops = SearchValues.Create("\"'\\\n\r");
    private static readonly SearchValues<char> RegExpStops = SearchValues.Create("/[]\\\n\r\u2028\u2029");

    /// <summary>Reads the text after the current <c>`</c> or <c>}</c> and moves past it. True if a <c>${</c> ended it.</summary>
    public bool ReadTemplateText(out TextSpan text)
    {
        var at = End;
        while (Error is null && at < Source.Length && Source.AsSpan(at).IndexOfAny('`', '$', '\\') is >= 0 and var distance)
        {
            at += distance;
            var c = Source[at];
            if (c == '`' || (c == '$' && CharAt(at + 1) == '{'))
            {
                text = new TextSpan(End, at);
                ContinueAt(at + (c == '`' ? 1 : 2));
                return c == '$';
            }

            at += c == '\\' ? 2 : 1;
        }

        text = TextSpan.At(End);
        return Refuse(Start, End, "This template literal is never closed", "end it with a backtick");
    }

    /// <summary>Reads the current <c>/</c> or <c>/=</c> again as the start of a regular expression.</summary>
    public void RereadAsRegExp()
    {
        var (at, inClass) = (Start + 1, false);
        while (true)
        {
            var distance = at < Source.Length ? Source.AsSpan(at).IndexOfAny(RegExpStops) : -1;
            var c = distance < 0 ? '\n' : Source[at + distance];
            at += distance + 1;
            if (LineEnds.Contains(c) || (c == '\\' && LineEnds.Contains(CharAt(at++))))
            {
                Refuse(Start, Start + 1, "This regular expression is never closed", "end it with / on the same line");
                return;
            }

            if (c == '/' && !inClass)
            {
                break;
            }

            inClass = c == '[' || (inClass && c != ']');
        }

        for (var flags = at; ScriptNames.IsAsciiPart(CharAt(at)); at++)
        {
            if (!"dgimsuvy".Contains(Source[at]) || Source.AsSpan(flags, at - flags).Contains(Source[at]))
            {
                Refuse(at, at + 1, $"The flag `{Source[at]}` is unknown or repeated", "a regular expression takes each of d, g, i, m, s, u, v and y once");
                return;
            }
        }

        End = at;
    }

    /// <summary>Most names are short and in ASCII, as all keywords are.</summary>
    private void ReadShortName(int from)
    {
        var rest = Source.AsSpan(from);
        if (rest.Length > CharBlock.Length)
        {
            var block = CharBlock.Load(rest);
            var length = BitOperations.TrailingZeroCount(~block.NameParts());
            if (length < CharBlock.Length && rest[length] is not ('\\' or > '\x7F'))
            {
                (Token, End) = (Token.Name, from + length);
                (Text, Keyword) = _names.Get(rest[..length], block.First(length));
                return;
            }
        }

        ReadName(from, Token.Name);
    }

    private bool ReadName(int from, Token token)
    {
        var (text, at) = (Source, from);
        while ((uint)at < (uint)text.Length && ScriptNames.IsAsciiPart(text[at]))
        {
            at++;
        }

        if (CharAt(at) is '\\' or > '\x7F' || at == from || char.IsAsciiDigit(text[from]))
        {
            return ReadUnusualName(from, token);
        }

        Text = text[Start..at];
        (Token, Keyword, End) = (token, at - Start < CharBlock.Length ? Keywords.Find(Text) : Keyword.None, at);
        return true;
    }

    private bool ReadUnusualName(int from, Token token)
    {
        var (at, hasEscape) = (from, false);
        while (at < Source.Length)
        {
            Rune.DecodeFromUtf16(Source.AsSpan(at), out var rune, out var length);
            var codePoint = rune.Value;
            if (codePoint == '\\' && CharAt(at + 1) == 'u')
            {
                (length, hasEscape) = (LiteralValues.ReadEscape(Source.AsSpan(at), out codePoint), true);
            }

            if (length == 0 || !(at == from ? ScriptNames.IsStart(codePoint) : ScriptNames.IsPart(codePoint)))
            {
                break;
            }

            at += length;
        }

        if (at == from || CharAt(at) == '\\')
        {
            return FailAtCharacter(at);
        }

        Text = LiteralValues.Unescape(Source.AsSpan(Start, at - Start))!;
        (Token, Keyword, End) = (token, hasEscape ? Keyword.None : Keywords.Find(Text), at);
        return true;
    }

    private bool ReadString(char quote)
    {
        var at = Start + 1;
        while (Source.AsSpan(at).IndexOfAny(StringStops) is >= 0 and var distance)
        {
            at += distance;
            var c = Source[at];
            if (c == quote)
            {
                return Sign(Token.String, at + 1 - Start);
            }

            if (c is '\n' or '\r')
            {
                break;
            }

            var length = c == '\\' ? LiteralValues.ReadEscape(Source.AsSpan(at), out _) : 1;
            if (length == 0)
            {
                return Refuse(at, at + 2, "This escape is malformed", @"write \xFF, \uFFFF or \u{FFFFF}, or \\ for a backslash");
            }

            if (c == '\\' && char.IsAsciiDigit(Source[at + 1]) && (Source[at + 1] != '0' || char.IsAsciiDigit(CharAt(at + 2))))
            {
                SloppyUse ??= new Diagnostic(new TextSpan(at, at + length), "A module cannot use octal escapes", @"write it as \xFF");
            }

            at += length;
        }

        return Refuse(Start, Start + 1, "This string is never closed", $"end it with {quote} on the same line");
    }

    private bool ReadNumber()
    {
        var radix = Source[Start] != '0' ? 10 : CharAt(Start + 1) switch { 'x' or 'X' => 16, 'o' or 'O' => 8, 'b' or 'B' => 2, _ => 10 };
        var digits = radix == 10 ? Start : Start + 2;
        var at = SkipDigits(digits, radix);
        var isComplete = radix == 10 || at > digits;
        var hasLeadingZero = Source[Start] == '0' && char.IsAsciiDigit(CharAt(Start + 1));
        var token = Token.Number;
        if (hasLeadingZero)
        {
            SloppyUse ??= new Diagnostic(new TextSpan(Start, at), "A number in a module cannot start with 0", "remove the zero, or write 0o for octal");
        }

        if (CharAt(at) == 'n' && !hasLeadingZero)
        {
            (token, at) = (Token.BigInt, at + 1);
        }
        else if (radix == 10 && !(hasLeadingZero && !Source.AsSpan(Start, at - Start).ContainsAny('8', '9')))
        {
            at = CharAt(at) == '.' ? SkipDigits(at + 1, 10) : at;
            if (CharAt(at) is 'e' or 'E')
            {
                digits = at + (CharAt(at + 1) is '+' or '-' ? 2 : 1);
                at = SkipDigits(digits, 10);
                isComplete = at > digits;
            }
        }

        return isComplete && !ScriptNames.IsAsciiPart(CharAt(at)) ? Sign(token, at - Start) : Refuse(Start, at + 1, "This number is malformed");
    }

    private int SkipDigits(int from, int radix)
    {
        var at = from;
        while (LiteralValues.DigitValue(CharAt(at)) < radix || (CharAt(at) == '_' && at > from && LiteralValues.DigitValue(CharAt(at + 1)) < radix))
        {
            at++;
        }

        return at;
    }

    // As in content-tag, the tag is one token wherever it stands, and the first closing tag ends it.
    private bool ReadTemplateTag()
    {
        var length = Source.AsSpan(Start).IndexOf(TemplateTag.Closing);
        return length >= 0
            ? Sign(Token.TemplateTag, length + TemplateTag.Closing.Length)
            : Refuse(Start, Start + TemplateTag.Opening.Length, "This `<template>` is never closed", "end it with </template>");
    }
}
