using Bellows.Text;

namespace Bellows.Syntax.Styles;

/// <summary>Reads a selector list. What it does not know becomes <see cref="SimpleKind.Unknown"/>, for the browser to judge.</summary>
internal static class SelectorParser
{
    // Each level rereads what it holds, so this bounds the time as well as the stack.
    private const int MaxDepth = 32;

    public static List<Selector> Parse(string text, TextSpan range) => Parse(text.AsSpan(0, range.End), range.Start, depth: 0);

    private static List<Selector> Parse(ReadOnlySpan<char> text, int at, int depth)
    {
        List<Selector> list = [];
        Selector? selector = null;
        Compound? compound = null;
        var combinator = '\0';
        while (at < text.Length)
        {
            var c = text[at];
            if (CssText.StartsComment(text, at))
            {
                at = CssText.SkipToken(text, at);
            }
            else if (c is ',' or '>' or '+' or '~' || CssText.IsSpace(c))
            {
                combinator = c == ',' ? '\0' : !CssText.IsSpace(c) ? c : compound is not null ? ' ' : combinator;
                (selector, compound) = (c == ',' ? null : selector, null);
                at++;
            }
            else
            {
                if (selector is null)
                {
                    list.Add(selector = new Selector([]));
                }

                if (compound is null)
                {
                    selector.Compounds.Add(compound = new Compound(combinator, []));
                }

                compound.Parts.Add(ReadSimple(text, at, depth));
                at = compound.Parts[^1].Span.End;
            }
        }

        return list;
    }

    private static SimpleSelector ReadSimple(ReadOnlySpan<char> text, int start, int depth)
    {
        switch (text[start])
        {
            case '[':
                return ReadAttribute(text[..CssText.SkipBrackets(text, start)], start);
            case ':':
                return ReadPseudo(text, start, depth);
            case '.' or '#' or '&':
                var end = CssText.SkipName(text, start + 1);
                var kind = text[start] == '&' ? SimpleKind.Nesting : end == start + 1 ? SimpleKind.Unknown : text[start] == '.' ? SimpleKind.Class : SimpleKind.Id;
                return new SimpleSelector(kind, new TextSpan(start, end), CssText.Decode(text[(start + 1)..end]));
            case var c when c is '*' or '|' || CssText.IsNamePart(c):
                var (name, nameEnd) = (start, SkipTypeName(text, start));
                if (text[nameEnd..] is ['|', not '|', ..])
                {
                    (name, nameEnd) = (nameEnd + 1, SkipTypeName(text, nameEnd + 1));
                }

                if (nameEnd == name)
                {
                    goto default;
                }

                return new SimpleSelector(text[name] == '*' ? SimpleKind.Universal : SimpleKind.Type, new TextSpan(start, nameEnd), CssText.Decode(text[name..nameEnd]));
            default:
                return new SimpleSelector(SimpleKind.Unknown, new TextSpan(start, CssText.SkipBrackets(text, start)), "");
        }

        static int SkipTypeName(ReadOnlySpan<char> text, int at) => text[at] == '*' ? at + 1 : CssText.SkipName(text, at);
    }

    private static SimpleSelector ReadAttribute(ReadOnlySpan<char> text, int start)
    {
        var nameStart = text.Length - text[(start + 1)..].TrimStart(CssText.Spaces).Length;
        var nameEnd = CssText.SkipName(text, nameStart);
        var attribute = new SimpleSelector(SimpleKind.Attribute, new TextSpan(start, text.Length), CssText.Decode(text[nameStart..nameEnd]).ToLowerInvariant());
        if (text[nameEnd..].IndexOf('=') is not (>= 0 and var distance) || text[(nameEnd + distance + 1)..].TrimStart(CssText.Spaces) is not { IsEmpty: false } value)
        {
            return attribute;
        }

        var valueStart = text.Length - value.Length;
        return attribute with { Operator = text[nameEnd..].TrimStart(CssText.Spaces)[0], Inner = new TextSpan(valueStart, CssText.SkipToken(text, valueStart)) };
    }

    private static SimpleSelector ReadPseudo(ReadOnlySpan<char> text, int start, int depth)
    {
        var nameStart = start + (text[start..] is [_, ':', ..] ? 2 : 1);
        var nameEnd = CssText.SkipName(text, nameStart);
        var name = CssText.Decode(text[nameStart..nameEnd]).ToLowerInvariant();
        var kind = nameStart > start + 1 || name is "before" or "after" or "first-line" or "first-letter" ? SimpleKind.PseudoElement : SimpleKind.PseudoClass;
        if (text[nameEnd..] is not ['(', _, ..])
        {
            return new SimpleSelector(kind, new TextSpan(start, nameEnd), name);
        }

        var end = CssText.SkipBrackets(text, nameEnd);
        var inner = new TextSpan(nameEnd + 1, end - 1);
        var selectorsStart = depth >= MaxDepth ? -1 : name switch
        {
            "is" or "where" or "not" or "has" or "matches" or "-webkit-any" or "-moz-any" or "host" or "host-context" or "slotted" or "global" or "local" or "deep" => inner.Start,
            "nth-child" or "nth-last-child" when text[inner.Start..inner.End].IndexOf("of", StringComparison.OrdinalIgnoreCase) is >= 0 and var of => inner.Start + of + 2,
            _ => -1,
        };
        return new SimpleSelector(kind, new TextSpan(start, end), name) { Inner = inner, Arguments = selectorsStart < 0 ? null : Parse(text[..inner.End], selectorsStart, depth + 1) };
    }
}
