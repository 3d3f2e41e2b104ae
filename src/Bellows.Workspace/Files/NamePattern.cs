using System.Buffers;

namespace Bellows.Workspace.Files;

/// <summary>The part of a glob between two slashes: <c>*</c>, <c>?</c>, <c>[a-z]</c> and groups such as <c>@(a|b)</c>.</summary>
internal sealed class NamePattern
{
    private static readonly SearchValues<char> Special = SearchValues.Create(@"*?[(\");

    private readonly Token[] _tokens;
    private readonly bool _hasGroups;

    public NamePattern(string text, bool allowsGroups)
    {
        IsGlobStar = text == "**";
        StartsWithDot = text.StartsWith('.') || text.Contains("(.", StringComparison.Ordinal) || text.Contains("|.", StringComparison.Ordinal);
        _tokens = text.AsSpan().ContainsAny(Special) ? Read(text, allowsGroups) : [new Token(Kind.Text, text)];
        _hasGroups = Array.Exists(_tokens, token => token.Choices is not null);
        Literal = _tokens is [{ Kind: Kind.Text } only] ? only.Text : null;
    }

    private enum Kind
    {
        Text,
        AnyText,
        AnyCharacter,
        Set,
        Group,
    }

    public bool IsGlobStar { get; }

    /// <summary>Only such a pattern finds hidden files by default.</summary>
    public bool StartsWithDot { get; }

    /// <summary>The one name that matches, if there is only one.</summary>
    public string? Literal { get; }

    /// <summary>What every matching name ends with.</summary>
    public string Ending => _tokens is [.., { Kind: Kind.Text } last] ? last.Text : "";

    public bool IsMatch(ReadOnlySpan<char> name) => Literal is null ? Match(0, name) == true : name.SequenceEqual(Literal);

    private static Token[] Read(string text, bool allowsGroups)
    {
        var tokens = new List<Token>();
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            var open = c is '@' or '!' or '?' or '*' or '+' ? i + 1 : i;
            if (allowsGroups && open < text.Length && text[open] == '(' && new List<string>() is var choices
                && BraceExpansion.Split(text, open, ')', '|', choices) is >= 0 and var close && (open > i || choices.Count > 1))
            {
                tokens.Add(new Token(Kind.Group, open > i ? c.ToString() : "@", [.. choices.Select(choice => new NamePattern(choice, allowsGroups))]));
                i = close;
            }
            else if (c == '[' && SetEnd(text, i) is >= 0 and var end)
            {
                tokens.Add(new Token(Kind.Set, text[(i + 1)..end]));
                i = end;
            }
            else if (c is '*' or '?')
            {
                tokens.Add(new Token(c == '*' ? Kind.AnyText : Kind.AnyCharacter, ""));
            }
            else
            {
                c = c == '\\' && i + 1 < text.Length ? text[++i] : c;
                if (tokens is [.., { Kind: Kind.Text } last])
                {
                    tokens[^1] = last with { Text = last.Text + c };
                }
                else
                {
                    tokens.Add(new Token(Kind.Text, c.ToString()));
                }
            }
        }

        return [.. tokens];
    }

    private static int SetEnd(string text, int open)
    {
        var first = open + 1 < text.Length && text[open + 1] is '!' or '^' ? open + 2 : open + 1;
        for (var i = first; i < text.Length; i++)
        {
            if (text[i] == ']' && i > first)
            {
                return i;
            }

            i = text[i] == '\\' ? i + 1 : text.AsSpan(i).StartsWith("[:") ? Math.Max(i, text.IndexOf(":]", i + 2, StringComparison.Ordinal) + 1) : i;
        }

        return -1;
    }

    private static bool IsInSet(ReadOnlySpan<char> set, char c)
    {
        var isNegated = set[0] is '!' or '^';
        for (var i = isNegated ? 1 : 0; i < set.Length; i++)
        {
            if (set[i..].StartsWith("[:") && set[(i + 2)..].IndexOf(":]") is >= 0 and var length)
            {
                if (IsInClass(set.Slice(i + 2, length), c))
                {
                    return !isNegated;
                }

                i += length + 3;
                continue;
            }

            var low = set[i] == '\\' && i + 1 < set.Length ? set[++i] : set[i];
            var high = i + 2 < set.Length && set[i + 1] == '-' ? set[i += 2] : low;
            if (c >= low && c <= high)
            {
                return !isNegated;
            }
        }

        return isNegated;
    }

    private static bool IsInClass(ReadOnlySpan<char> name, char c) => name switch
    {
        "alpha" => char.IsLetter(c),
        "digit" => char.IsDigit(c),
        "alnum" => char.IsLetterOrDigit(c),
        "word" => char.IsLetterOrDigit(c) || c == '_',
        "upper" => char.IsUpper(c),
        "lower" => char.IsLower(c),
        "space" or "blank" => char.IsWhiteSpace(c),
        "punct" => char.IsPunctuation(c),
        "xdigit" => char.IsAsciiHexDigit(c),
        _ => false,
    };

    private static bool MatchesGroup(char kind, NamePattern[] choices, ReadOnlySpan<char> text)
    {
        if (text.IsEmpty && kind is '?' or '*')
        {
            return true;
        }

        // Which prefixes whole repetitions can cover; trying every split would take exponential time.
        var reached = new bool[text.Length + 1];
        for (var start = 0; start <= (kind is '*' or '+' ? text.Length : 0); start++)
        {
            for (var end = start; end <= text.Length && (start == 0 || reached[start]); end++)
            {
                foreach (var choice in choices)
                {
                    reached[end] = reached[end] || choice.IsMatch(text[start..end]);
                }
            }
        }

        return reached[text.Length] != (kind == '!');
    }

    /// <summary>Null is a failure that no earlier star can mend, which keeps <c>*a*a*a*b</c> fast.</summary>
    private bool? Match(int index, ReadOnlySpan<char> name)
    {
        for (; index < _tokens.Length; index++)
        {
            var token = _tokens[index];
            if (token.Kind == Kind.AnyText && index >= _tokens.Length - 2 && (index == _tokens.Length - 1 || _tokens[^1].Kind == Kind.Text))
            {
                return name.EndsWith(_tokens[^1].Text) ? true : _hasGroups ? false : null;
            }

            if (token.Kind is Kind.AnyText or Kind.Group)
            {
                for (var taken = 0; taken <= name.Length; taken++)
                {
                    if (Match(index + 1, name[taken..]) is not false and var rest && (token.Choices is null || MatchesGroup(token.Text[0], token.Choices, name[..taken])))
                    {
                        return rest;
                    }
                }

                return _hasGroups ? false : null;
            }

            if (token.Kind == Kind.Text ? !name.StartsWith(token.Text) : name.IsEmpty || (token.Kind == Kind.Set && !IsInSet(token.Text, name[0])))
            {
                return false;
            }

            name = name[(token.Kind == Kind.Text ? token.Text.Length : 1)..];
        }

        return name.IsEmpty;
    }

    private readonly record struct Token(Kind Kind, string Text, NamePattern[]? Choices = null);
}
