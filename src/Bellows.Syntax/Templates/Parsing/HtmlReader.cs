using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>Reads the content between mustaches as HTML, and gives each mustache its place in the tree.</summary>
internal sealed class HtmlReader
{
    private readonly TreeBuilder _tree = new();
    private readonly TagReader _tag;
    private readonly DeclarationReader _declaration;
    private string _text = "";
    private ParseMode _mode;
    private State _state;
    private int _markupStart;
    private bool _hasReturns;

    public HtmlReader() => (_tag, _declaration) = (new TagReader(_tree, new RecentNames()), new DeclarationReader(_tree));

    private enum State : byte
    {
        Text,
        AfterLessThan,
        Tag,
        Declaration,
    }

    public Diagnostic? Read(Template template, ReadOnlySpan<Segment> segments, ParseMode mode)
    {
        (_text, _mode, _state) = (template.Source, mode, State.Text);
        _tree.Begin(template);
        _hasReturns = template.Span.Of(_text).Contains('\r');
        _tag.Reset(_text, mode, _hasReturns);
        for (var i = 0; i < segments.Length && _tree.Error is null; i++)
        {
            ref readonly var segment = ref segments[i];
            if (segment.Kind == SegmentKind.Content)
            {
                ReadContent(segment.Kept.Start, segment.Kept.End);
            }
            else if (_state == State.Declaration && _declaration.IsInCommentText && segment.Kind is not (SegmentKind.Else or SegmentKind.CloseBlock))
            {
                while (segments[i].Kind is SegmentKind.OpenBlock or SegmentKind.Else)
                {
                    i = segments[i].Next;
                }

                _declaration.AddToComment(new TextSpan(segment.Span.Start, segments[i].Span.End).Of(_text));
            }
            else
            {
                Place(segment);
            }
        }

        _tag.Reset(_text = "", mode, hasReturns: false);
        return _tree.End();
    }

    private void Place(in Segment tag)
    {
        if (tag.Refusal is not null)
        {
            _tree.Fail(tag.Refusal);
        }
        else if (tag.Kind == SegmentKind.CloseBlock)
        {
            _tree.CloseBlock(tag);
        }
        else if (tag.Node is BlockStatement && _state != State.Text)
        {
            _tree.Fail(tag.Span, "A block cannot stand inside a tag", "use the inline form, such as class={{if this.on \"on\"}}");
        }
        else if (tag.Kind == SegmentKind.Else)
        {
            _tree.OpenElse(tag);
        }
        else if (tag.Kind == SegmentKind.OpenBlock)
        {
            _tree.OpenBlock(tag);
        }
        else if (_state == State.Tag)
        {
            _tag.Place(tag.Node!);
        }
        else if (_state == State.AfterLessThan)
        {
            _tree.Fail(tag.Span, "A mustache cannot be a tag's name", "write a `<` that is text as &lt;");
        }
        else if (_state == State.Declaration && tag.Kind == SegmentKind.Comment)
        {
            _tree.Fail(tag.Span, "A mustache comment cannot stand here", "put a space before it");
        }
        else
        {
            _tree.Add(tag.Node!);
        }
    }

    private void ReadContent(int at, int end)
    {
        while (at < end && _tree.Error is null)
        {
            switch (_state)
            {
                case State.Text:
                    at = ReadText(at, end);
                    break;
                case State.AfterLessThan:
                    at = BeginMarkup(at);
                    break;
                case State.Tag:
                    _state = _tag.Read(ref at, end) ? State.Text : _state;
                    break;
                default:
                    _state = _declaration.Read(_text, ref at, end) ? State.Text : _state;
                    break;
            }
        }
    }

    private int ReadText(int start, int end)
    {
        // As in Glimmer, the last opening tag decides how text is read, until any closing tag.
        var tag = _tag.LastOpenedTag;
        var content = _text.AsSpan(start, end - start);
        var length = tag switch
        {
            "script" => content.IndexOf("</script>"),
            "style" => content.IndexOf("</style>"),
            "title" => content.IndexOf("</title>"),
            _ => content.IndexOf('<'),
        };
        var textEnd = length < 0 ? end : start + length;
        if (textEnd > start)
        {
            if (_mode == ParseMode.Rendered && content[0] is '\n' or '\r' && DropsFirstNewline(tag))
            {
                start += content.StartsWith("\r\n") ? 2 : 1;
            }

            var decodes = _mode == ParseMode.Rendered && tag is not ("script" or "style");
            _tree.Add(new TextNode { Span = new TextSpan(start, textEnd), Value = HtmlText.Read(_text.AsMemory(start, textEnd - start), decodes, _hasReturns) });
        }

        if (length < 0)
        {
            return end;
        }

        (_state, _markupStart) = (State.AfterLessThan, textEnd);
        return textEnd + 1;
    }

    private static bool DropsFirstNewline(string tag) =>
        tag.Equals("pre", StringComparison.OrdinalIgnoreCase) || tag.Equals("textarea", StringComparison.OrdinalIgnoreCase);

    /// <summary>Glimmer skips whatever follows a <c>&lt;</c> until something can start a tag.</summary>
    private int BeginMarkup(int at)
    {
        var c = _text[at];
        if (c == '!')
        {
            _state = State.Declaration;
            _declaration.Begin(_markupStart);
        }
        else if (c == '/' || TagReader.CanStartName(c))
        {
            _state = State.Tag;
            _tag.Begin(_markupStart, isClosing: c == '/');
            return c == '/' ? at + 1 : at;
        }

        return at + 1;
    }
}
