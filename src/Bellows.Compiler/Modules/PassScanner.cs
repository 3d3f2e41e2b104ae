using System.Buffers;
using System.Numerics;
using Bellows.Compiler.Debugging;
using Bellows.Compiler.Macros;

namespace Bellows.Compiler.Modules;

/// <summary>
/// Looks for work for <see cref="ScriptPasses"/> without parsing: it jumps over comments, strings and regular expressions,
/// and asks whether an <c>@</c>, a watched module's name or a watched word is left. Wherever only a parser could tell, it says yes.
/// </summary>
internal sealed class PassScanner<T>(Func<T[], SearchValues<T>> createSearch)
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Unsure = -1;

    private readonly SearchValues<T> _codeStops = createSearch(Units("@'\"`/"));
    private readonly SearchValues<T> _substitutionStops = createSearch(Units("@'\"`/{}"));
    private readonly T[][] _modules = [.. new[] { MacroPass.Module, EnvironmentFlags.Module }.Concat(DebugCalls.Modules).Select(Units)];
    private readonly T[][] _wordsBeforeRegExp = [.. "return typeof case else in instanceof void delete throw new do".Split(' ').Select(Units)];
    private readonly T[][] _unclearWords = [.. "of yield await default extends".Split(' ').Select(Units)];
    private readonly T[] _require = Units("require");
    private readonly T[] _runtimeConfig = Units(MacroPass.RuntimeConfigFunction);
    private readonly T[] _commentEnd = Units("*/");
    private readonly T[] _spaces = Units(" \t\r\n");

    public bool Scan(ReadOnlySpan<T> text, bool watchesRequire)
    {
        watchesRequire = watchesRequire && text.IndexOf(_require) >= 0;
        return text.IndexOf(_runtimeConfig) >= 0 || ((watchesRequire || text.Contains(Unit('@'))) && ScanCode(text, watchesRequire));
    }

    private static T Unit(char c) => T.CreateTruncating(c);

    private static T[] Units(string text) => [.. text.Select(Unit)];

    private static char CharAt(ReadOnlySpan<T> text, int at) => (uint)at < (uint)text.Length ? (char)int.CreateTruncating(text[at]) : '\0';

    private static bool IsWordPart(char c) => char.IsAsciiLetterOrDigit(c) || c is '_' or '$';

    private bool ScanCode(ReadOnlySpan<T> text, bool watchesRequire)
    {
        // The braces open inside template literals: true for a `${`.
        var braces = new Stack<bool>();
        var (at, tokenEnd) = (0, 0);
        while (at != Unsure)
        {
            var distance = text[at..].IndexOfAny(braces.Count > 0 ? _substitutionStops : _codeStops);
            var code = distance < 0 ? text[at..] : text.Slice(at, distance);
            if (watchesRequire && HasRequire(code))
            {
                return true;
            }

            if (distance < 0)
            {
                return false;
            }

            tokenEnd = code.LastIndexOfAnyExcept(_spaces) is >= 0 and var last ? at + last + 1 : tokenEnd;
            at += distance;
            switch (CharAt(text, at))
            {
                case '@':
                    return true;
                case '/' when CharAt(text, at + 1) == '/':
                    at += RestOfLine(text, at).Length;
                    continue;
                case '/' when CharAt(text, at + 1) == '*':
                    at = text[(at + 2)..].IndexOf(_commentEnd) is >= 0 and var length ? at + length + 4 : Unsure;
                    continue;
                case '/':
                    at = SkipSlash(text, at, tokenEnd);
                    break;
                case '{':
                    braces.Push(false);
                    at++;
                    break;
                case '}':
                    at = braces.Pop() ? SkipTemplateText(text, at + 1, braces) : at + 1;
                    break;
                case '`':
                    at = SkipTemplateText(text, at + 1, braces);
                    break;
                default:
                    at = SkipString(text, at);
                    break;
            }

            tokenEnd = at;
        }

        return true;
    }

    private bool HasRequire(ReadOnlySpan<T> code)
    {
        for (var at = 0; code[at..].IndexOf(_require) is >= 0 and var distance; at += distance + _require.Length)
        {
            if (!IsWordPart(CharAt(code, at + distance - 1)) && !IsWordPart(CharAt(code, at + distance + _require.Length)))
            {
                return true;
            }
        }

        return false;
    }

    private static ReadOnlySpan<T> RestOfLine(ReadOnlySpan<T> text, int at) =>
        text[at..].IndexOfAny(Unit('\n'), Unit('\r')) is >= 0 and var length ? text.Slice(at, length) : text[at..];

    private int SkipString(ReadOnlySpan<T> text, int start)
    {
        for (var at = start + 1; at < text.Length && text[at..].IndexOfAny(text[start], Unit('\\')) is >= 0 and var distance; at += 2)
        {
            at += distance;
            if (text[at] == text[start])
            {
                return IsAmong(text[(start + 1)..at], _modules) ? Unsure : at + 1;
            }
        }

        return Unsure;
    }

    private static int SkipTemplateText(ReadOnlySpan<T> text, int at, Stack<bool> braces)
    {
        while (at < text.Length && text[at..].IndexOfAny(Unit('`'), Unit('$'), Unit('\\')) is >= 0 and var distance)
        {
            at += distance;
            var c = CharAt(text, at);
            if (c == '`')
            {
                return at + 1;
            }

            if (c == '$' && CharAt(text, at + 1) == '{')
            {
                braces.Push(true);
                return at + 2;
            }

            at += c == '\\' ? 2 : 1;
        }

        return Unsure;
    }

    private int SkipSlash(ReadOnlySpan<T> text, int at, int tokenEnd)
    {
        // A regular expression ends on the line where it starts.
        var next = text[(at + 1)..].IndexOfAny(Unit('/'), Unit('\n'));
        var startsRegExp = next >= 0 && CharAt(text, at + 1 + next) == '/' ? StartsRegExp(text[..tokenEnd], text[tokenEnd..at]) : false;
        if (startsRegExp != true)
        {
            return startsRegExp is null ? Unsure : at + 1;
        }

        var inClass = false;
        for (at++; CharAt(text, at) is not ('\n' or '\0') and var c; at += c == '\\' ? 2 : 1)
        {
            if (c == '/' && !inClass)
            {
                return at + 1;
            }

            inClass = c == '[' || (inClass && c != ']');
        }

        return Unsure;
    }

    /// <summary>Whether a slash after this code starts a regular expression; null if that depends on the grammar.</summary>
    private bool? StartsRegExp(ReadOnlySpan<T> before, ReadOnlySpan<T> gap)
    {
        var last = CharAt(before, before.Length - 1);
        if (before.IsEmpty || "(,=:[!&|?{;*%<>~^".Contains(last) || (last is '+' or '-' && CharAt(before, before.Length - 2) != last))
        {
            return true;
        }

        var start = before.Length;
        while (IsWordPart(CharAt(before, start - 1)))
        {
            start--;
        }

        var word = before[start..];
        if (gap.ContainsAny(Unit('\n'), Unit('\r')) || (word.IsEmpty && last != ']') || IsAmong(word, _unclearWords))
        {
            return null;
        }

        // After a dot, even `return` is a property's name.
        return !IsAmong(word, _wordsBeforeRegExp) ? false
            : CharAt(before, before[..start].LastIndexOfAnyExcept(_spaces)) is '.' or '#' or > '\x7F' ? null
            : true;
    }

    private static bool IsAmong(ReadOnlySpan<T> text, T[][] candidates)
    {
        foreach (var candidate in candidates)
        {
            if (text.SequenceEqual(candidate))
            {
                return true;
            }
        }

        return false;
    }
}
