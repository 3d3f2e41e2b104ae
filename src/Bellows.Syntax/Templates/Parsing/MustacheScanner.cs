using System.Runtime.InteropServices;
using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>Splits a template into mustache tags and the content between them, and pairs the tags of blocks.</summary>
internal sealed class MustacheScanner
{
    private readonly List<Segment> _segments = [];
    private readonly List<(int Open, int LastBranch, int OuterDepth)> _openBlocks = [];
    private readonly List<MustacheComment> _comments = [];
    private readonly CallReader _calls = new();
    private string _text = "";
    private int _at;
    private int _end;
    private int _depth;
    private int _firstNul;

    public Span<Segment> Segments => CollectionsMarshal.AsSpan(_segments);

    /// <summary>Those that the tree has taken in, which leaves out any in an HTML comment.</summary>
    public MustacheComment[] PlacedComments => _comments.Count == 0 ? [] : [.. _comments.FindAll(comment => comment.Parent is not null)];

    private ReadOnlySpan<char> Rest => _text.AsSpan(_at, _end - _at);

    public Diagnostic? Scan(string text, TextSpan range, bool trimsWhiteSpace)
    {
        if (range.Length > Limits.MaxTemplateLength)
        {
            return Limits.TooLargeTemplate(range.Start);
        }

        (_text, _at, _end, _depth) = (text, range.Start, range.End, 0);
        _firstNul = range.Of(text).IndexOf('\0') is >= 0 and var distance ? _at + distance : _end;
        _calls.Begin(text, _end);
        while (_at < _end && ReadContent() && (_at == _end || ReadTag()))
        {
        }

        if (_calls.Error is null && _openBlocks is [.., var (open, _, _)])
        {
            var name = NameOf(_segments[open]);
            _calls.Fail(_segments[open].Span, $"The block `{name}` is never closed", $"add {{{{/{name}}}}}");
        }

        if (_calls.Error is null && trimsWhiteSpace)
        {
            new WhiteSpaceControl(text, Segments).Apply();
        }

        return _calls.Error;
    }

    /// <summary>Lets go of the tree and the text, since the scanner outlives them.</summary>
    public void Release()
    {
        _segments.Clear();
        _comments.Clear();
        _openBlocks.Clear();
        _calls.Begin(_text = "", 0);
    }

    private string NameOf(in Segment tag) => NameOf(((CallNode)tag.Node!).Callee);

    private string NameOf(TemplateNode callee) => (callee as PathExpression)?.Original ?? callee.Span.Of(_text).ToString();

    private int Find(string what, int from) => _text.AsSpan(from, _end - from).IndexOf(what) is >= 0 and var distance ? from + distance : _end;

    /// <summary>A search for one character starts up sooner than one for two, and a lone brace is rare.</summary>
    private int FindOpening(int from)
    {
        var rest = _text.AsSpan(from, _end - from);
        var brace = rest.IndexOf('{');
        return brace < 0 ? _end : rest[brace..] is [_, '{', ..] ? from + brace : Find("{{", from + brace);
    }

    /// <summary>Reads up to the next real mustache. <c>\{{</c> is text, and <c>\\{{</c> is one backslash and a mustache.</summary>
    private bool ReadContent()
    {
        while (true)
        {
            var open = FindOpening(_at);
            var backslashes = BackslashesBefore(open, _at);
            if (!AddContent(_at, open - Math.Min(backslashes, 1)))
            {
                return false;
            }

            _at = open;
            if (backslashes != 1)
            {
                return true;
            }

            var next = FindOpening(open + 2);
            _at = next - BackslashesBefore(next, open + 2);
            if (!AddContent(open, _at))
            {
                return false;
            }
        }
    }

    private int BackslashesBefore(int open, int from) =>
        open == _end || open == from || _text[open - 1] != '\\' ? 0 : open - 1 > from && _text[open - 2] == '\\' ? 2 : 1;

    private bool AddContent(int start, int end)
    {
        var span = new TextSpan(start, end);
        if (end > _firstNul && span.Of(_text).IndexOf('\0') is >= 0 and var distance)
        {
            return _calls.Fail(new TextSpan(start + distance, start + distance + 1), "A template cannot hold a NUL character", "remove it, or save the file as UTF-8");
        }

        if (!span.IsEmpty)
        {
            _segments.Add(new Segment { Span = span, Kept = span });
        }

        return true;
    }

    private bool ReadTag()
    {
        if (Rest.StartsWith("{{{{"))
        {
            return ReadBlockOpening(_at + 4, SegmentKind.OpenBlock, MustacheToken.CloseRaw) && ReadRawContent();
        }

        var at = Rest is [_, _, '~', ..] ? _at + 3 : _at + 2;
        var rest = _text.AsSpan(at, _end - at);
        switch (rest)
        {
            case ['!', ..]:
                return ReadComment(at + 1);
            case ['>', ..] or ['#', '>', ..]:
                return _calls.Fail(new TextSpan(_at, at + 1), "Glimmer has no partials", "use a component");
            case ['*', ..] or ['#', '*', ..]:
                return _calls.Fail(new TextSpan(_at, at + 1), "Glimmer has no Handlebars decorators", "use a helper or a component");
            case ['#', ..]:
                return ReadBlockOpening(at + 1, SegmentKind.OpenBlock);
            case ['/', ..]:
                return ReadBlockClosing(at + 1);
            case ['{' or '&', ..]:
                return ReadMustache(at + 1, isTrusting: true, rest[0] == '{' ? MustacheToken.CloseTrusting : MustacheToken.Close);
            case ['^', ..]:
                return EndOfBareTag(at + 1) is > 0 and var end ? AddElse(end, null) : ReadBlockOpening(at + 1, SegmentKind.OpenBlock, isInverted: true);
        }

        var word = rest is [> ' ' and < '\x7F', ..] ? rest : rest.TrimStart(TemplateCharacters.Spaces);
        if (!word.StartsWith("else") || (word is [_, _, _, _, var next, ..] && (char.IsAsciiLetterOrDigit(next) || next == '_')))
        {
            return ReadMustache(at, isTrusting: false, MustacheToken.Close);
        }

        var afterElse = _end - word.Length + 4;
        return EndOfBareTag(afterElse) is > 0 and var elseEnd ? AddElse(elseEnd, null) : ReadBlockOpening(afterElse, SegmentKind.Else);
    }

    private int EndOfBareTag(int at)
    {
        var rest = _text.AsSpan(at, _end - at).TrimStart(TemplateCharacters.Spaces);
        return rest.StartsWith("}}") ? _end - rest.Length + 2 : rest.StartsWith("~}}") ? _end - rest.Length + 3 : 0;
    }

    private bool ReadComment(int start)
    {
        var isLong = _text.AsSpan(start, _end - start).StartsWith("--");
        var close = Find("}}", start);
        while (isLong && close < _end && _text.AsSpan(start, close - start) is not ([.., '-', '-'] or [.., '-', '-', '~']))
        {
            close = Find("}}", close + 1);
        }

        if (close == _end)
        {
            return _calls.Fail(new TextSpan(_at, start), "This comment is never closed", isLong ? "end it with --}}" : "end it with }}");
        }

        var value = _text.AsMemory(start, close - start);
        value = value[(value.Span.StartsWith("--") ? 2 : value.Span.StartsWith('-') ? 1 : 0)..];
        value = value[..^(value.Span.EndsWith('~') ? 1 : 0)];
        value = value[..^(value.Span.EndsWith("--") ? 2 : value.Span.EndsWith('-') ? 1 : 0)];
        _comments.Add(new MustacheComment { Value = value });
        AddTag(SegmentKind.Comment, close + 2, _comments[^1]);
        return true;
    }

    private bool ReadMustache(int start, bool isTrusting, MustacheToken close)
    {
        _calls.MoveTo(start);
        if (_calls.ReadExpression() is not { } callee)
        {
            return false;
        }

        var mustache = new Mustache { Callee = callee, IsTrusting = isTrusting };
        if (!_calls.ReadArguments(mustache) || !ExpectClose(close))
        {
            return false;
        }

        if (callee is Literal)
        {
            // Glimmer drops the arguments of a literal unread.
            (mustache.Params, mustache.Hash, _calls.Refusal) = ([], [], null);
        }

        mustache.Strip = AddTag(SegmentKind.Mustache, _calls.TokenSpan.End, mustache).Strip;
        return true;
    }

    private TemplateNode? ReadBlockName(int start)
    {
        _calls.MoveTo(start);
        return _calls.Token == MustacheToken.OpenParen && !_calls.Expected("the name of the block") ? null : _calls.ReadExpression();
    }

    private bool ReadBlockOpening(int start, SegmentKind kind, MustacheToken close = MustacheToken.Close, bool isInverted = false)
    {
        if (ReadBlockName(start) is not { } callee)
        {
            return false;
        }

        _calls.RefuseLiteralCallee(callee);
        var block = new BlockStatement { Callee = callee, IsChained = kind == SegmentKind.Else };
        if (!_calls.ReadArguments(block) || (close == MustacheToken.Close && !_calls.ReadBlockParams(block)) || !ExpectClose(close))
        {
            return false;
        }

        // The tree would refuse these too, but only after the whole file has been scanned.
        if (++_depth > Limits.MaxNesting)
        {
            var error = Limits.TooDeep(_at);
            return _calls.Fail(error.Span, error.Message, error.Help);
        }

        if (kind == SegmentKind.Else)
        {
            return AddElse(_calls.TokenSpan.End, block);
        }

        _openBlocks.Add((_segments.Count, _segments.Count, _depth - 1));
        AddTag(kind, _calls.TokenSpan.End, block).IsInverted = isInverted;
        return true;
    }

    private bool AddElse(int end, BlockStatement? chained)
    {
        var span = new TextSpan(_at, end);
        if (_openBlocks is not [.., var (open, lastBranch, outerDepth)])
        {
            return _calls.Fail(span, "This `else` is not inside a block", "put it between {{#name}} and {{/name}}");
        }

        if (_segments[lastBranch].Node is null || (chained is not null && _segments[open].IsInverted))
        {
            return _calls.Fail(span, $"The block `{NameOf(_segments[open])}` cannot have another `else` here", "a plain {{else}} must be the last branch");
        }

        Segments[lastBranch].Next = _segments.Count;
        _openBlocks[^1] = (open, _segments.Count, outerDepth);
        AddTag(SegmentKind.Else, end, chained);
        return true;
    }

    private bool ReadBlockClosing(int start) =>
        ReadBlockName(start) is { } callee && ExpectClose(MustacheToken.Close) && CloseBlock(NameOf(callee), _calls.TokenSpan.End);

    private bool CloseBlock(string name, int end)
    {
        var span = new TextSpan(_at, end);
        if (_openBlocks is not [.., var (open, lastBranch, outerDepth)])
        {
            return _calls.Fail(span, $"There is no open block `{name}` to close", "remove this tag, or open the block with `#`");
        }

        if (NameOf(_segments[open]) is var expected && expected != name)
        {
            return _calls.Fail(span, $"This closes `{name}`, but the open block is `{expected}`", $"close it first with {{{{/{expected}}}}}");
        }

        if (_segments[open].IsInverted && open == lastBranch)
        {
            Segments[open].Refusal ??= new Diagnostic(_segments[open].Span, "Glimmer has no inverted blocks", "use {{#unless}}");
        }

        Segments[lastBranch].Next = _segments.Count;
        _openBlocks.RemoveAt(_openBlocks.Count - 1);
        _depth = outerDepth;
        AddTag(SegmentKind.CloseBlock, end, null);
        return true;
    }

    /// <summary>Inside <c>{{{{raw}}}}</c> mustaches are text, and raw tags nest.</summary>
    private bool ReadRawContent()
    {
        for (var depth = 1; Find("{{{{", _at) is var open && open < _end && AddContent(_at, open);)
        {
            _at = open;
            var isClosing = Rest is [_, _, _, _, '/', ..];
            var end = isClosing ? Math.Min(Find("}}}}", open) + 4, _end) : open + 4;
            depth += isClosing ? -1 : 1;
            if (depth == 0)
            {
                return Rest[5..(end - open)] is [.. var name, '}', '}', '}', '}'] ? CloseBlock(name.ToString(), end) : _calls.Fail(new TextSpan(open, end), "Expected `}}}}`, but the template ends here");
            }

            AddContent(open, _at = end);
        }

        _at = _end;
        return _calls.Error is null;
    }

    private bool ExpectClose(MustacheToken close) =>
        _calls.Token == close || _calls.Expected(close switch { MustacheToken.Close => "`}}`", MustacheToken.CloseTrusting => "`}}}`", _ => "`}}}}`" });

    private ref Segment AddTag(SegmentKind kind, int end, TemplateNode? node)
    {
        var span = new TextSpan(_at, end);
        node?.Span = span;
        _segments.Add(new Segment { Kind = kind, Span = span, Node = node, Strip = new Strip(_text[_at + 2] == '~', _text[end - 3] == '~'), Refusal = _calls.Refusal });
        (_at, _calls.Refusal) = (end, null);
        return ref Segments[^1];
    }
}
