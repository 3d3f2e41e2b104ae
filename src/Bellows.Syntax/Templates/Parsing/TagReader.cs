using Bellows.Text;
using static Bellows.Syntax.Templates.TemplateCharacters;

namespace Bellows.Syntax.Templates;

/// <summary>Reads one opening or closing tag, which mustaches may interrupt.</summary>
internal sealed class TagReader(TreeBuilder tree, RecentNames names)
{
    // Sets of characters below 64, as bits.
    private const ulong TagNameEnds = (1UL << ' ') | (1UL << '\t') | (1UL << '\n') | (1UL << '\f') | (1UL << '\r') | (1UL << '/') | (1UL << '>');
    private const ulong AttributeNameEnds = TagNameEnds | (1UL << '=') | (1UL << '"') | (1UL << '\'') | (1UL << '<');

    private readonly AttributeBuilder _attribute = new(tree, names);
    private readonly NodeStack<AttributeNode> _attributes = new();
    private readonly NodeStack<Modifier> _modifiers = new();
    private readonly NodeStack<MustacheComment> _comments = new();
    private string _text = "";
    private State _state;
    private int _start;
    private bool _isClosing;
    private TextSpan _name;
    private BlockParam[] _blockParams = [];
    private TextSpan _blockParamsSpan;

    private enum State : byte
    {
        BeforeName,
        Name,
        BetweenAttributes,
        AttributeName,
        AfterAttributeName,
        BeforeValue,
        QuotedValue,
        UnquotedValue,
        AfterQuotedValue,
        AfterSlash,
    }

    /// <summary>Empty once a closing tag has been read.</summary>
    public string LastOpenedTag { get; private set; } = "";

    public static bool CanStartName(char c) => char.IsAsciiLetter(c) || c is '@' or ':';

    public void Reset(string text, ParseMode mode, bool hasReturns)
    {
        (_text, LastOpenedTag) = (text, "");
        _attribute.Reset(text, mode, hasReturns);
        _attributes.Clear();
        _modifiers.Clear();
        _comments.Clear();
    }

    public void Begin(int start, bool isClosing) =>
        (_state, _start, _isClosing, _blockParams, _blockParamsSpan) = (State.BeforeName, start, isClosing, [], default);

    /// <summary>Returns true at the tag's end.</summary>
    public bool Read(ref int at, int end)
    {
        while (at < end && tree.Error is null)
        {
            var c = _text[at];
            switch (_state)
            {
                case State.BeforeName when !CanStartName(c):
                    at++;
                    break;
                case State.BetweenAttributes or State.BeforeValue or State.AfterAttributeName when IsHtmlSpace(c):
                    at = SkipSomeSpaces(_text, at + 1, end);
                    break;
                case State.BeforeName or State.Name:
                    _name = new TextSpan(_state == State.Name ? _name.Start : at, at = Find(TagNameEnds, at, end));
                    _state = at < end ? State.BetweenAttributes : State.Name;
                    break;
                case State.BetweenAttributes or State.AfterSlash when c == '>':
                    Finish(++at);
                    return true;
                case State.BetweenAttributes when c == '/':
                    (_state, at) = (State.AfterSlash, at + 1);
                    break;
                case State.BetweenAttributes when c is '=' or '"' or '\'' or '<':
                case State.AttributeName when c is '"' or '\'' or '<':
                    tree.Fail(new TextSpan(at, at + 1), $"An attribute's name cannot hold `{c}`", "look for a missing quote or `>` before it");
                    break;
                case State.BetweenAttributes:
                    at = ReadAttributeName(at, end);
                    break;
                case State.AttributeName:
                    _state = State.AfterAttributeName;
                    break;
                case State.AfterAttributeName when c == '=':
                    _state = State.BeforeValue;
                    _attribute.BeginValue(++at, '\0');
                    break;
                case State.AfterAttributeName when c is '"' or '\'' or '<':
                    // Glimmer lets the first character pass when the attribute before has no value.
                    FinishAttribute();
                    at = ReadAttributeName(at, end);
                    break;
                case State.AfterAttributeName:
                case State.BeforeValue when c == '>':
                case State.UnquotedValue when IsIn(TagNameEnds, c):
                    FinishAttribute();
                    break;
                case State.BeforeValue when c is '"' or '\'':
                    _state = State.QuotedValue;
                    _attribute.BeginValue(at++, c);
                    break;
                case State.BeforeValue:
                    _state = State.UnquotedValue;
                    _attribute.BeginValue(at, '\0');
                    _attribute.AddText(at, ++at);
                    break;
                case State.UnquotedValue:
                    _attribute.AddText(at, at = Find(TagNameEnds, at, end));
                    break;
                case State.QuotedValue:
                    at = ReadQuoted(at, end);
                    break;
                default:
                    _state = State.BetweenAttributes;
                    break;
            }
        }

        return false;
    }

    public void Place(TemplateNode node)
    {
        if (node is MustacheComment comment)
        {
            if (_state is not (State.BetweenAttributes or State.AfterAttributeName) || _isClosing)
            {
                tree.Fail(node.Span, "A comment inside a tag must stand between attributes", "put white space before it, outside any value");
            }

            _comments.Push(comment);
            return;
        }

        var mustache = (Mustache)node;
        switch (_state)
        {
            case State.BeforeName or State.Name when _isClosing:
            case State.AfterSlash:
                tree.Add(mustache);
                break;
            case State.BeforeName or State.Name:
                tree.Fail(node.Span, "A mustache cannot be part of a tag's name", "put a space before a modifier");
                break;
            case State.BeforeValue:
                _state = State.UnquotedValue;
                _attribute.BeginValue(node.Span.Start, '\0');
                _attribute.AddMustache(mustache);
                break;
            case State.QuotedValue or State.UnquotedValue:
                _attribute.AddMustache(mustache);
                break;
            default:
                AddModifier(mustache);
                break;
        }
    }

    private static bool IsIn(ulong set, char c) => c < 64 && ((set >> c) & 1) != 0;

    private int Find(ulong ends, int at, int end)
    {
        var text = _text.AsSpan(0, end);
        at = SkipSomeLetters(_text, at, end);
        while (at < text.Length && !IsIn(ends, text[at]))
        {
            at = SkipSomeLetters(_text, at + 1, end);
        }

        return at;
    }

    private int ReadAttributeName(int start, int end)
    {
        if (!_isClosing && ElementBlockParams.StartAt(_text, start, end))
        {
            var after = ElementBlockParams.Read(tree, _text, start, end, out _blockParams, out _blockParamsSpan);
            _state = State.BetweenAttributes;
            return after;
        }

        var nameEnd = Find(AttributeNameEnds, start + 1, end);
        _attribute.Begin(new TextSpan(start, nameEnd));
        if (_text.AsSpan(nameEnd, end - nameEnd) is ['=', '"', ..])
        {
            // The usual form skips three turns of the loop.
            _state = State.QuotedValue;
            _attribute.BeginValue(nameEnd + 1, '"');
            return nameEnd + 2;
        }

        _state = State.AttributeName;
        return nameEnd;
    }

    private int ReadQuoted(int at, int end)
    {
        var length = _text.AsSpan(at, end - at).IndexOf(_attribute.Quote);
        _attribute.AddText(at, length < 0 ? end : at + length);
        if (length < 0)
        {
            return end;
        }

        _attribute.End = at + length + 1;
        FinishAttribute();
        _state = State.AfterQuotedValue;
        return at + length + 1;
    }

    private void FinishAttribute()
    {
        var attribute = _attribute.Finish();
        if (_isClosing)
        {
            tree.Fail(attribute.Span, "A closing tag cannot have attributes", "move it to the opening tag");
        }

        _attributes.Push(attribute);
        _state = State.BetweenAttributes;
    }

    private void AddModifier(Mustache mustache)
    {
        if (_state is State.AttributeName or State.AfterAttributeName)
        {
            FinishAttribute();
        }

        if (_isClosing || mustache.Callee is Literal)
        {
            tree.Fail(mustache.Span, _isClosing ? "A closing tag cannot have modifiers" : "A literal cannot be a modifier", "remove it, or make it an attribute's value");
        }

        var modifier = new Modifier { Callee = mustache.Callee, Params = mustache.Params, Hash = mustache.Hash, Span = mustache.Span };
        modifier.Callee.Parent = modifier;
        foreach (var param in modifier.Params)
        {
            param.Parent = modifier;
        }

        foreach (var pair in modifier.Hash)
        {
            pair.Parent = modifier;
        }

        _modifiers.Push(modifier);
        _state = State.BetweenAttributes;
    }

    private void Finish(int end)
    {
        var span = new TextSpan(_start, end);
        var isSelfClosing = _state == State.AfterSlash;
        if (_isClosing)
        {
            LastOpenedTag = "";
            if (isSelfClosing)
            {
                tree.Fail(span, "A closing tag cannot end with `/>`", "remove the last slash");
            }

            tree.CloseElement(_name.Of(_text), span);
            return;
        }

        LastOpenedTag = names.Of(_text, _name);
        if (LastOpenedTag == ":")
        {
            tree.Fail(span, "This named block has no name", "write it as <:name>");
        }

        var element = new Element { Tag = LastOpenedTag, TagSpan = _name, OpenTag = span, IsSelfClosing = isSelfClosing, BlockParams = _blockParams, BlockParamsSpan = _blockParamsSpan };
        element.Attributes = _attributes.PopFrom(0, element);
        element.Modifiers = _modifiers.PopFrom(0, element);
        element.Comments = _comments.PopFrom(0, element);
        tree.OpenElement(element);
    }
}
