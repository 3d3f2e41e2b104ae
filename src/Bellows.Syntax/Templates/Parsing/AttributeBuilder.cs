using System.Text;
using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>Puts one attribute together from its name and the text and mustaches of its value.</summary>
internal sealed class AttributeBuilder(TreeBuilder tree, RecentNames names)
{
    private readonly NodeStack<TemplateNode> _parts = new();

    // The last text's value so far, when it comes in pieces, as around an escaped mustache.
    private readonly StringBuilder _joined = new();
    private string _text = "";
    private ParseMode _mode;
    private bool _hasReturns;
    private TextSpan _name;
    private int _valueStart;

    public char Quote { get; private set; }

    public int End { get; set; }

    public void Reset(string text, ParseMode mode, bool hasReturns)
    {
        (_text, _mode, _hasReturns) = (text, mode, hasReturns);
        _parts.Clear();
        _joined.Length = 0;
    }

    public void Begin(TextSpan name) => (_name, _valueStart, End, Quote) = (name, name.End, name.End, '\0');

    public void BeginValue(int start, char quote) => (_valueStart, End, Quote) = (start, start, quote);

    public void AddText(int start, int end)
    {
        if (start == end)
        {
            return;
        }

        End = end;
        var value = HtmlText.Read(_text.AsMemory(start, end - start), decodesEntities: _mode == ParseMode.Rendered, _hasReturns);
        if (_parts.Count > 0 && _parts[_parts.Count - 1] is TextNode previous)
        {
            _joined.Append(_joined.Length == 0 ? previous.Value.Span : []).Append(value.Span);
            previous.Span = new TextSpan(previous.Span.Start, end);
        }
        else
        {
            _parts.Push(new TextNode { Value = value, Span = new TextSpan(start, end) });
        }
    }

    public void AddMustache(Mustache mustache)
    {
        EndText();
        End = mustache.Span.End;
        _parts.Push(mustache);
    }

    public AttributeNode Finish()
    {
        EndText();
        var span = new TextSpan(_name.Start, End);
        if (Quote == '\0' && _parts.Count > 1)
        {
            tree.Fail(span, "A value that mixes text and mustaches needs quotes", "put quotes around it, or a space after it");
        }
        else if (Quote == '\0' && _parts.Count == 0 && _text[_name.Start] == '|')
        {
            tree.Fail(span, "Block params need `as` before them", "write as |name|");
        }

        var value = TakeValue();
        value.Span = new TextSpan(_valueStart, End);
        var attribute = new AttributeNode { Name = names.Of(_text, _name), Value = value, Quote = Quote, Span = span };
        value.Parent = attribute;
        return attribute;
    }

    private void EndText()
    {
        if (_joined.Length > 0)
        {
            ((TextNode)_parts[_parts.Count - 1]).Value = _joined.ToString().AsMemory();
            _joined.Clear();
        }
    }

    private TemplateNode TakeValue()
    {
        if (_parts.Count == 0)
        {
            return new TextNode { Value = default };
        }

        if (_parts.Count == 1 && (Quote == '\0' || _parts[0] is TextNode))
        {
            return _parts.Pop();
        }

        var concat = new Concat { Parts = [] };
        concat.Parts = _parts.PopFrom(0, concat);
        return concat;
    }
}
