using System.Text;
using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>Reads what follows <c>&lt;!</c>: a comment, or a doctype, which renders nothing.</summary>
internal sealed class DeclarationReader(TreeBuilder tree)
{
    private readonly StringBuilder _comment = new();
    private State _state;
    private int _start;

    private enum State : byte
    {
        Opened,
        DoctypeKeyword,
        BeforeDoctypeName,
        Doctype,
        CommentStart,
        DashAtStart,
        CommentText,
        OneDash,
        TwoDashes,
        Done,
    }

    /// <summary>Only here is a mustache part of the comment; straight after a dash, Glimmer renders it.</summary>
    public bool IsInCommentText => _state == State.CommentText;

    public void Begin(int start)
    {
        (_state, _start) = (State.Opened, start);
        _comment.Clear();
    }

    public void AddToComment(ReadOnlySpan<char> text) => _comment.Append(text);

    /// <summary>Returns true at the declaration's end.</summary>
    public bool Read(string text, ref int at, int end)
    {
        while (at < end)
        {
            var rest = text.AsSpan(at, end - at);
            var isComment = _state >= State.CommentStart;
            (_state, var length, var kept) = Step(rest);
            _comment.Append(kept);
            if (_state == State.CommentText && kept != "-")
            {
                _comment.Append(rest[..length]);
            }

            at += length;
            if (_state == State.Done)
            {
                if (isComment)
                {
                    tree.Add(new HtmlComment { Span = new TextSpan(_start, at), Value = HtmlText.Read(_comment.ToString().AsMemory(), decodesEntities: false).ToString() });
                }

                return true;
            }
        }

        return false;
    }

    /// <summary>The next state, how much it reads, and the dashes that turned out to be text.</summary>
    private (State, int, string?) Step(ReadOnlySpan<char> rest)
    {
        var one = rest.StartsWith("\r\n") ? 2 : 1;
        switch (_state, rest[0])
        {
            case (State.Opened, _):
                return rest.StartsWith("--") ? (State.CommentStart, 2, null)
                    : rest.StartsWith("doctype", StringComparison.OrdinalIgnoreCase) ? (State.DoctypeKeyword, 7, null)
                    : (State.Opened, 1, null);
            case (State.DoctypeKeyword, var c):
                return (TemplateCharacters.IsHtmlSpace(c) ? State.BeforeDoctypeName : _state, 1, null);
            case (State.BeforeDoctypeName, var c):
                return (TemplateCharacters.IsHtmlSpace(c) ? _state : State.Doctype, 1, null);
            case (State.Doctype or State.CommentStart or State.DashAtStart or State.TwoDashes, '>'):
                return (State.Done, 1, null);
            case (State.Doctype, _):
                return (_state, 1, null);
            case (State.CommentStart, '-'):
                return (State.DashAtStart, 1, null);
            case (State.DashAtStart or State.OneDash, '-'):
                return (State.TwoDashes, 1, null);
            case (State.CommentText, '-'):
                return (State.OneDash, 1, null);
            case (State.DashAtStart, _):
                return (State.CommentText, one, "-");
            case (State.OneDash, _):
                _comment.Append('-');
                return (State.CommentText, one, null);
            case (State.TwoDashes, _):
                return (State.CommentText, one, "--");
            default:
                return (State.CommentText, rest.IndexOf('-') is >= 0 and var dash ? dash : rest.Length, null);
        }
    }
}
