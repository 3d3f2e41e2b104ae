using System.Buffers;
using Bellows.Text;

namespace Bellows.Syntax.Styles;

internal enum CssSyntax
{
    Css,

    /// <summary>CSS with holes in it: only its brackets, strings and comments are checked.</summary>
    Partial,

    /// <summary>As <see cref="Partial"/>, with line comments and interpolation.</summary>
    Scss,
}

/// <summary>Finds a style sheet's structure. It knows no property or at-rule, so new ones come through as old ones do.</summary>
internal sealed class CssParser
{
    private static readonly SearchValues<char> Structure = SearchValues.Create("{}()[];:\"'/\\");
    private static readonly SearchValues<char> Separators = SearchValues.Create(CssText.Spaces + ";\uFEFF");

    private readonly string _text;
    private readonly CssSyntax _syntax;
    private readonly List<int> _openBrackets = [];
    private int _at;
    private Diagnostic? _error;

    private CssParser(string text, CssSyntax syntax) => (_text, _syntax) = (text, syntax);

    public static StyleSheet Parse(string text, CssSyntax syntax = CssSyntax.Css)
    {
        var parser = new CssParser(text, syntax);
        var nodes = parser.ReadNodes(depth: 0);
        if (parser._at < text.Length)
        {
            parser.Fail(parser._at, "This `}` closes nothing", "remove it, or add the `{` that it belongs to");
        }

        return new StyleSheet(text, nodes, parser._error);
    }

    public static CssSyntax SyntaxOf(string path) => Path.GetExtension(path.AsSpan()) is ".scss" or ".less" ? CssSyntax.Scss : CssSyntax.Css;

    private static char PartnerOf(char opening) => opening == '(' ? ')' : opening == '[' ? ']' : '}';

    private int Fail(int at, string message, string? help = null, int length = 1)
    {
        _error ??= new Diagnostic(new TextSpan(at, at + length), message, help);
        return _at = _text.Length;
    }

    private List<CssNode> ReadNodes(int depth)
    {
        List<CssNode> nodes = [];
        while (_text.AsSpan(_at).IndexOfAnyExcept(Separators) is >= 0 and var distance)
        {
            var start = _at += distance;
            if (_text[start] == '}')
            {
                return nodes;
            }

            var node = _text[start] == '/' && SkipSlash(start) is var end && end > start + 1
                ? new CssNode(CssKind.Comment, new TextSpan(start, _at = end), TextSpan.At(start), TextSpan.At(start))
                : ReadStatement(start, depth);
            if (_error is null)
            {
                nodes.Add(node);
            }
        }

        _at = _text.Length;
        return nodes;
    }

    private CssNode ReadStatement(int start, int depth)
    {
        var isCustomProperty = _text.AsSpan(start).StartsWith("--");
        var stop = _at = FindEnd(start, isCustomProperty, out var colon, out var secondColon);
        var head = CssText.Trim(_text, start, stop);
        var children = stop < _text.Length && _text[stop] == '{' ? ReadBlock(depth + 1) : null;
        var span = children is null ? head : new TextSpan(start, _at);
        if (_text[start] == '@')
        {
            var nameEnd = CssText.SkipName(_text.AsSpan(0, head.End), start + 1);
            if (nameEnd == start + 1 && _syntax == CssSyntax.Css)
            {
                Fail(start, "This at-rule has no name");
            }

            return new CssNode(CssKind.AtRule, span, new TextSpan(start + 1, nameEnd), CssText.Trim(_text, nameEnd, head.End), children);
        }

        if (children is not null)
        {
            return new CssNode(CssKind.Rule, span, TextSpan.At(start), head, children);
        }

        // Variables of PostCSS plugins start with a dollar.
        if (_syntax == CssSyntax.Css && _text[start] != '$')
        {
            if (colon < 0 || depth == 0)
            {
                Fail(start, depth == 0 ? "This is neither a rule nor inside one" : "This declaration has no `:`", depth == 0 ? "write it like `selector { property: value; }`" : "write it like `property: value;`", head.Length);
            }
            else if (secondColon >= 0 && !isCustomProperty && _text.AsSpan(colon, secondColon - colon).LastIndexOfAny(CssText.Spaces) is > 1 and var gap
                && CssText.Trim(_text, colon + 1, colon + gap) is { IsEmpty: false } value && !_text.AsSpan(0, secondColon).EndsWith("progid", StringComparison.OrdinalIgnoreCase))
            {
                Fail(value.End - 1, "A `;` is missing after this value");
            }
        }

        return colon < 0
            ? new CssNode(CssKind.Declaration, span, head, TextSpan.At(head.End))
            : new CssNode(CssKind.Declaration, span, CssText.Trim(_text, start, colon), CssText.Trim(_text, colon + 1, head.End));
    }

    private List<CssNode> ReadBlock(int depth)
    {
        var open = _at++;
        if (Limits.IsTooDeep(depth))
        {
            (_error, _at) = (_error ?? Limits.TooDeep(open), _text.Length);
            return [];
        }

        var children = ReadNodes(depth);
        _at = _at < _text.Length ? _at + 1 : Fail(open, "This block is never closed", "add a `}`");
        return children;
    }

    /// <summary>The offset of the <c>{</c>, <c>;</c> or <c>}</c> that ends a statement's head.</summary>
    private int FindEnd(int at, bool isCustomProperty, out int colon, out int secondColon)
    {
        (colon, secondColon) = (-1, -1);
        var open = _openBrackets;
        while (_text.AsSpan(at).IndexOfAny(Structure) is >= 0 and var distance)
        {
            at += distance;
            var c = _text[at];
            switch (c)
            {
                case '"' or '\'':
                    at = CssText.SkipString(_text, at) is >= 0 and var stringEnd ? stringEnd : Fail(at, "This string is never closed", $"add a {c} before the end of the line");
                    continue;
                case '/':
                    at = SkipSlash(at);
                    continue;
                case '\\':
                    at = CssText.SkipEscape(_text, at);
                    continue;
                case '(' when CssText.StartsBareUrl(_text, at):
                    at = CssText.SkipBareUrl(_text, at) is >= 0 and var urlEnd ? urlEnd : Fail(at, "This `(` is never closed", "add a `)`");
                    continue;
                case ':' when open.Count == 0:
                    (colon, secondColon) = colon < 0 ? (at, -1) : (colon, secondColon < 0 ? at : secondColon);
                    break;
                case ';' or '}' when open.Count == 0:
                case '{' when open.Count == 0 && !(isCustomProperty && colon >= 0) && !(_syntax == CssSyntax.Scss && _text.AsSpan(0, at) is [.., '#' or '@']):
                    return at;
                case '(' or '[' or '{' when open.Count >= Limits.MaxNesting:
                    _error ??= Limits.TooDeep(at);
                    return _text.Length;
                case '(' or '[' or '{':
                    open.Add(at);
                    break;
                case ')' or ']' when open.Count == 0:
                    return Fail(at, $"This `{c}` closes nothing", "remove it");
                case ')' or ']' or '}' when c != PartnerOf(_text[open[^1]]):
                    return FailAtOpenBracket();
                case ')' or ']' or '}':
                    open.RemoveAt(open.Count - 1);
                    break;
            }

            at++;
        }

        return open.Count > 0 ? FailAtOpenBracket() : _text.Length;

        int FailAtOpenBracket() => Fail(open[^1], $"This `{_text[open[^1]]}` is never closed", $"add a `{PartnerOf(_text[open[^1]])}`");
    }

    private int SkipSlash(int at) => _text.AsSpan(at) switch
    {
        ['/', '*', ..] => CssText.SkipComment(_text, at) is >= 0 and var end ? end : Fail(at, "This comment is never closed", "add `*/`", length: 2),
        ['/', '/', ..] when _syntax == CssSyntax.Scss => _text.IndexOf('\n', at) is >= 0 and var end ? end : _text.Length,
        _ => at + 1,
    };
}
