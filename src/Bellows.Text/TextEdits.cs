namespace Bellows.Text;

/// <summary>Part of a replacement: new text, or a span of the original with the edits inside it applied.</summary>
internal readonly record struct Piece(string? Text, TextSpan Original)
{
    public static implicit operator Piece(string text) => new(text, TextSpan.At(-1));

    public static implicit operator Piece(TextSpan original) => new(null, original);

    /// <summary>New text that the source map ties to a place in the original.</summary>
    public static Piece MappedTo(int offset, string text) => new(text, TextSpan.At(offset));
}

/// <summary>
/// Changes to a text, all in the original's offsets, so passes need not know of each other.
/// Edits may nest: an outer one hides those inside it, except where its pieces copy that part of the original.
/// That is how code is wrapped or moved. Of two edits with one span, the later is the outer.
/// Insertions at one offset keep their order, and stay outside replacements and copies that only touch them.
/// </summary>
internal sealed class TextEdits(string original)
{
    private readonly List<Edit> _edits = [];

    public string Original { get; } = original;

    public int Count => _edits.Count;

    public void Replace(TextSpan span, params Piece[] pieces) => _edits.Add(new Edit(span, pieces, _edits.Count));

    public void Insert(int offset, params Piece[] pieces) => Replace(TextSpan.At(offset), pieces);

    /// <summary>Inserts ahead of every ordinary insertion at the offset, even those made earlier.</summary>
    public void InsertFirst(int offset, params Piece[] pieces) => _edits.Add(new Edit(TextSpan.At(offset), pieces, -1 - _edits.Count));

    public void Remove(TextSpan span)
    {
        if (!span.IsEmpty)
        {
            Replace(span);
        }
    }

    public void Wrap(TextSpan span, string before, string after) => Replace(span, before, span, after);

    public string Apply(SourceMapBuilder? map = null) => _edits.Count == 0 && map is null ? Original : Write(map).Finish();

    public PooledBuffer<char> Write(SourceMapBuilder? map)
    {
        var edits = _edits.ToArray();
        Array.Sort(edits, static (a, b) =>
            a.Span.Start != b.Span.Start ? a.Span.Start - b.Span.Start
            : a.Span.IsEmpty != b.Span.IsEmpty ? (a.Span.IsEmpty ? -1 : 1)
            : a.Span.IsEmpty ? a.Order - b.Order
            : a.Span.End != b.Span.End ? b.Span.End - a.Span.End
            : b.Order - a.Order);
        var splicer = new Splicer(Original, edits, map);
        splicer.Write(new TextSpan(0, Original.Length), isWholeText: true);
        return splicer.Output;
    }

    private readonly record struct Edit(TextSpan Span, Piece[] Pieces, int Order);

    private sealed class Splicer(string original, Edit[] edits, SourceMapBuilder? map)
    {
        private readonly bool[] _isOpen = new bool[edits.Length];

        public PooledBuffer<char> Output { get; } = new(original.Length + (original.Length / 2));

        public void Write(TextSpan range, bool isWholeText)
        {
            var written = range.Start;
            for (var i = FirstEditAt(range.Start); i < edits.Length && edits[i].Span.Start <= range.End; i++)
            {
                var span = edits[i].Span;
                var touchesEdge = span.IsEmpty && !isWholeText && (span.Start == range.Start || span.Start == range.End);
                if (_isOpen[i] || touchesEdge || span.Start < written || span.End > range.End)
                {
                    continue;
                }

                Copy(new TextSpan(written, span.Start));
                _isOpen[i] = true;
                foreach (var piece in edits[i].Pieces)
                {
                    if (piece.Text is null)
                    {
                        Write(piece.Original, isWholeText: false);
                    }
                    else
                    {
                        Output.Append(piece.Text);
                        map?.AddGenerated(piece.Text, piece.Original.Start >= 0 ? piece.Original.Start : span.Start);
                    }
                }

                _isOpen[i] = false;
                written = span.End;
            }

            Copy(new TextSpan(written, range.End));
        }

        private void Copy(TextSpan span)
        {
            Output.Append(span.Of(original));
            map?.AddOriginal(span);
        }

        private int FirstEditAt(int offset)
        {
            var (low, high) = (0, edits.Length);
            while (low < high)
            {
                var middle = (low + high) / 2;
                (low, high) = edits[middle].Span.Start < offset ? (middle + 1, high) : (low, middle);
            }

            return low;
        }
    }
}
