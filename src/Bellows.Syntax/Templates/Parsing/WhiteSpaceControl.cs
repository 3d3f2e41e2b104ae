using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>Trims content beside a <c>~</c>, and removes the lines on which a block's tag or a comment stands alone.</summary>
internal readonly ref struct WhiteSpaceControl(string text, Span<Segment> segments)
{
    private readonly Span<Segment> _segments = segments;

    public void Apply()
    {
        for (var tag = 0; tag < _segments.Length; tag++)
        {
            var (kind, strip) = (_segments[tag].Kind, _segments[tag].Strip);
            if (strip.Open && kind != SegmentKind.CloseBlock)
            {
                TrimAllBefore(tag);
            }

            if (strip.Close)
            {
                TrimAllAfter(tag);
            }

            if (kind is SegmentKind.Comment or SegmentKind.OpenBlock or SegmentKind.Else && StartsLine(tag) && EndsLine(tag))
            {
                TrimIndentBefore(tag);
                TrimLineEndAfter(tag);
            }

            if (kind == SegmentKind.OpenBlock)
            {
                ApplyClosingTag(tag);
            }
        }
    }

    /// <summary>
    /// In an <c>else</c> chain Handlebars applies the closing tag to other branches than the last.
    /// The text that renders depends on it, so the same branches are trimmed here.
    /// </summary>
    private void ApplyClosingTag(int open)
    {
        var close = open;
        while (_segments[close].Kind != SegmentKind.CloseBlock)
        {
            close = _segments[close].Next;
        }

        var link = 0;
        for (var tag = open; _segments[tag].Node is not null; tag = _segments[tag].Next)
        {
            if (_segments[link++ < 2 ? close : tag].Strip.Open)
            {
                TrimAllBefore(EndOfFollowingBranch(tag));
            }
        }

        if (StartsLine(EndOfFollowingBranch(open)) && EndsLine(close))
        {
            TrimLineEndAfter(close);
            if (link == 1)
            {
                TrimIndentBefore(close);
            }
        }
    }

    private int EndOfFollowingBranch(int tag)
    {
        var next = _segments[tag].Next;
        return _segments[next].Kind == SegmentKind.CloseBlock ? next : _segments[next].Next;
    }

    private bool IsContent(int index) => (uint)index < (uint)_segments.Length && _segments[index].Kind == SegmentKind.Content;

    private bool StartsLine(int tag)
    {
        if (!IsContent(tag - 1))
        {
            return tag == 0;
        }

        var span = _segments[tag - 1].Span;
        var at = span.End - 1;
        while (at >= span.Start && text[at] != '\n' && TemplateCharacters.IsSpace(text[at]))
        {
            at--;
        }

        return at < span.Start ? tag == 1 : text[at] == '\n';
    }

    private bool EndsLine(int tag)
    {
        if (!IsContent(tag + 1))
        {
            return tag == _segments.Length - 1;
        }

        var span = _segments[tag + 1].Span;
        var at = span.Start;
        while (at < span.End && text[at] != '\n' && TemplateCharacters.IsSpace(text[at]))
        {
            at++;
        }

        return at == span.End ? tag == _segments.Length - 2 : text[at] == '\n';
    }

    private void TrimAllBefore(int tag) => TrimBefore(tag, TemplateCharacters.Spaces);

    private void TrimIndentBefore(int tag) => TrimBefore(tag, " \t");

    private void TrimBefore(int tag, string characters)
    {
        if (IsContent(tag - 1))
        {
            ref var kept = ref _segments[tag - 1].Kept;
            kept = new TextSpan(kept.Start, kept.Start + kept.Of(text).TrimEnd(characters).Length);
        }
    }

    private void TrimAllAfter(int tag)
    {
        if (IsContent(tag + 1))
        {
            ref var kept = ref _segments[tag + 1].Kept;
            kept = new TextSpan(kept.End - kept.Of(text).TrimStart(TemplateCharacters.Spaces).Length, kept.End);
        }
    }

    private void TrimLineEndAfter(int tag)
    {
        if (IsContent(tag + 1))
        {
            ref var kept = ref _segments[tag + 1].Kept;
            var rest = kept.Of(text).TrimStart(" \t");
            rest = rest is ['\r', ..] ? rest[1..] : rest;
            rest = rest is ['\n', ..] ? rest[1..] : rest;
            kept = new TextSpan(kept.End - rest.Length, kept.End);
        }
    }
}
