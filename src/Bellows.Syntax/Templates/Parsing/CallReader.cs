using System.Globalization;
using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>Reads what stands inside a mustache: a callee, arguments and block params.</summary>
internal sealed class CallReader
{
    private readonly NodeStack<TemplateNode> _params = new();
    private readonly NodeStack<HashPair> _pairs = new();
    private readonly PathBuilder _path = new();
    private readonly RecentTexts<PathParts> _recentPaths = new();
    private MustacheLexer _lexer;
    private string _text = "";

    public Diagnostic? Error { get; private set; }

    /// <summary>See <see cref="Segment.Refusal"/>.</summary>
    public Diagnostic? Refusal { get; set; }

    public MustacheToken Token => _lexer.Token;

    public TextSpan TokenSpan => _lexer.Span;

    public void Begin(string text, int limit)
    {
        (_text, _lexer, Error, Refusal) = (text, new MustacheLexer(text, limit), null, null);
        _params.Clear();
        _pairs.Clear();
    }

    public void MoveTo(int offset) => _lexer.Restart(offset);

    public TemplateNode? ReadExpression(int depth = 0)
    {
        var span = _lexer.Span;
        Literal literal;
        switch (_lexer.Token)
        {
            case MustacheToken.Name or MustacheToken.At:
                return ReadOrRecallPath();
            case MustacheToken.OpenParen:
                return ReadSubExpression(depth + 1);
            case MustacheToken.String:
                var value = _lexer.Text[1..^1].ToString();
                var quote = _text[span.Start];
                literal = new StringLiteral { Value = value.Contains(quote) ? value.Replace($"\\{quote}", $"{quote}") : value };
                break;
            case MustacheToken.Number:
                literal = new NumberLiteral { Value = double.Parse(_lexer.Text, CultureInfo.InvariantCulture) };
                break;
            case MustacheToken.True or MustacheToken.False:
                literal = new BooleanLiteral { Value = _lexer.Token == MustacheToken.True };
                break;
            case MustacheToken.Null:
                literal = new NullLiteral();
                break;
            case MustacheToken.Undefined:
                literal = new UndefinedLiteral();
                break;
            default:
                Expected("a name or a value");
                return null;
        }

        literal.Span = span;
        _lexer.Next();
        return literal;
    }

    public bool ReadArguments(CallNode call, int depth = 0)
    {
        call.Callee.Parent = call;
        var (paramsMark, pairsMark) = (_params.Count, _pairs.Count);
        while (_lexer.Token is MustacheToken.Name or (>= MustacheToken.At and <= MustacheToken.OpenParen))
        {
            if (_lexer.Token == MustacheToken.Name && _lexer.IsBeforeEquals)
            {
                if (!ReadPair(depth))
                {
                    return false;
                }
            }
            else if (_pairs.Count > pairsMark)
            {
                return Fail(_lexer.Span, "A positional argument cannot follow a named one", "move it before the `name=value` arguments");
            }
            else if (ReadExpression(depth) is { } param)
            {
                _params.Push(param);
            }
            else
            {
                return false;
            }
        }

        call.Params = _params.PopFrom(paramsMark, call);
        call.Hash = _pairs.PopFrom(pairsMark, call);
        return true;
    }

    public bool ReadBlockParams(BlockStatement block)
    {
        if (_lexer.Token != MustacheToken.OpenBlockParams)
        {
            return true;
        }

        var start = _lexer.Start;
        var names = new List<BlockParam>(2);
        for (_lexer.Next(); _lexer.Token == MustacheToken.Name; _lexer.Next())
        {
            // Here alone Handlebars keeps the brackets of a name, unless they are around the whole list.
            names.Add(new BlockParam(_lexer.Text.ToString(), _lexer.Span));
        }

        if (names.Count == 0 || _lexer.Token != MustacheToken.Bar)
        {
            return Expected(names.Count == 0 ? "the name of a block param" : "`|` after the block params");
        }

        block.Program.BlockParams = [.. names];
        block.BlockParamsSpan = new TextSpan(start, _lexer.End);
        _lexer.Next();
        return true;
    }

    public void RefuseLiteralCallee(TemplateNode callee)
    {
        if (callee is Literal)
        {
            Refusal ??= new Diagnostic(callee.Span, $"The literal {callee.Span.Of(_text)} cannot be called", "use the value by itself");
        }
    }

    public bool Expected(string what) => Fail(_lexer.Span, _lexer.Token switch
    {
        MustacheToken.End => $"Expected {what}, but the template ends here",
        MustacheToken.Invalid when _lexer.Text is ['"' or '\''] => "This string is never closed",
        _ => $"Expected {what}, but found `{_lexer.Text[..Math.Min(_lexer.Text.Length, 40)]}`",
    });

    public bool Fail(TextSpan span, string message, string? help = null)
    {
        Error ??= new Diagnostic(span, message, help);
        return false;
    }

    private bool ReadPair(int depth)
    {
        var (start, key) = (_lexer.Start, PathBuilder.NameOf(_lexer.Text));
        _lexer.Next();
        _lexer.Next();
        if (ReadExpression(depth) is not { } value)
        {
            return false;
        }

        var pair = new HashPair { Key = key, Value = value, Span = new TextSpan(start, value.Span.End) };
        value.Parent = pair;
        _pairs.Push(pair);
        return true;
    }

    private SubExpression? ReadSubExpression(int depth)
    {
        var start = _lexer.Start;
        if (Limits.IsTooDeep(depth))
        {
            Error ??= Limits.TooDeep(start);
            return null;
        }

        _lexer.Next();
        if (ReadExpression(depth) is not { } callee)
        {
            return null;
        }

        RefuseLiteralCallee(callee);
        var call = new SubExpression { Callee = callee };
        if (!ReadArguments(call, depth) || (_lexer.Token != MustacheToken.CloseParen && !Expected("`)`")))
        {
            return null;
        }

        call.Span = new TextSpan(start, _lexer.End);
        _lexer.Next();
        return call;
    }

    private PathExpression? ReadOrRecallPath()
    {
        var rest = _text.AsSpan(_lexer.Start);
        var span = new TextSpan(_lexer.Start, _lexer.Start + TemplateCharacters.PlainLength(rest));
        if (span.IsEmpty || !_lexer.EndsAnyPath(span.End))
        {
            return ReadPath();
        }

        ref var parts = ref _recentPaths.For(rest, span.Length);
        if (parts.Head is not null)
        {
            _lexer.Restart(span.End);
            return new PathExpression { HeadKind = parts.Kind, Head = parts.Head, Tail = parts.Tail, Span = span };
        }

        var path = ReadPath();
        if (path?.Span == span && Refusal is null)
        {
            parts = new PathParts(path.HeadKind, path.Head, path.Tail);
        }

        return path;
    }

    private PathExpression? ReadPath()
    {
        var start = _lexer.Start;
        _path.Begin(isArgument: _lexer.Token == MustacheToken.At);
        if (_lexer.Token == MustacheToken.At)
        {
            _lexer.Next();
        }

        for (ReadOnlySpan<char> separator = default; ; separator = _lexer.Text, _lexer.Next())
        {
            if (_lexer.Token != MustacheToken.Name)
            {
                Expected(_lexer.Token == MustacheToken.Number ? "a name (write an index as `.[0]`)" : "a name");
                return null;
            }

            if (!_path.TryAdd(separator, _lexer.Text))
            {
                Fail(_lexer.Span, $"`{_lexer.Text}` can only start a path");
                return null;
            }

            _lexer.Next();
            if (_lexer.Token != MustacheToken.Separator)
            {
                var path = _path.Finish(_text, new TextSpan(start, _lexer.PreviousEnd), out var refusal);
                Refusal ??= refusal;
                return path;
            }
        }
    }

    private readonly record struct PathParts(HeadKind Kind, string? Head, string[] Tail);
}
