using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>Turns the segments of a Handlebars path into the narrower path that Glimmer allows.</summary>
internal sealed class PathBuilder
{
    private readonly List<string> _names = [];
    private bool _isArgument;
    private bool _startsWithThis;
    private bool _hasSlash;
    private bool _hasDot;
    private bool _isFirst;

    /// <summary>A name without the brackets that let it hold any character.</summary>
    public static string NameOf(ReadOnlySpan<char> token) =>
        token[0] == '[' ? token[1..^1].ToString().Replace(@"\]", "]").Replace(@"\\", @"\") : token.ToString();

    public void Begin(bool isArgument)
    {
        _names.Clear();
        (_isArgument, _startsWithThis, _hasSlash, _hasDot, _isFirst) = (isArgument, false, false, false, true);
    }

    public bool TryAdd(ReadOnlySpan<char> separator, ReadOnlySpan<char> token)
    {
        _hasSlash |= separator is "/" || (token[0] == '[' && token.Contains('/'));
        _hasDot |= separator is ['.', ..] || (token[0] is '[' or '.' && token.Contains('.'));
        _startsWithThis |= _isFirst && !_isArgument && token is "this" or "[this]";
        _isFirst = false;
        if (token is "this" or "." or "..")
        {
            return _names.Count == 0;
        }

        _names.Add(separator is ".#" ? $"#{NameOf(token)}" : NameOf(token));
        return true;
    }

    public PathExpression Finish(string text, TextSpan span, out Diagnostic? refusal)
    {
        refusal = null;
        if (_startsWithThis && !_hasSlash && !(_names is [""]))
        {
            return new PathExpression { HeadKind = HeadKind.This, Head = "this", Tail = TailFrom(0), Span = span };
        }

        if (_names is ["", ..])
        {
            _names.RemoveAt(0);
        }

        if ((_hasSlash && _hasDot) || (_names.Count == 0 && !_hasSlash))
        {
            refusal = new Diagnostic(span, $"`{span.Of(text)}` is not a path that Glimmer supports", "start with `this`, an `@argument` or a name, and join the parts with dots");
            return PathExpression.Of(span.Of(text).ToString(), span);
        }

        var head = _hasSlash ? string.Join('/', _names) : _names[0];
        return new PathExpression
        {
            HeadKind = _isArgument ? HeadKind.Argument : HeadKind.Variable,
            Head = _isArgument ? "@" + head : head,
            Tail = _hasSlash ? [] : TailFrom(1),
            Span = span,
        };
    }

    private string[] TailFrom(int index) =>
        _names.Count == index ? [] : System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_names)[index..].ToArray();
}
