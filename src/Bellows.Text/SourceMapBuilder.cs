using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bellows.Text;

/// <summary>Builds a version 3 source map as output is written, with a mapping for each word and sign that was kept.</summary>
internal sealed class SourceMapBuilder(SourceText source, string sourceName)
{
    private const int BlockLength = 64;
    private const int LongestSegment = 24;

    private readonly PooledBuffer<byte> _json = new PooledBuffer<byte>((source.Text.Length * 3) + (BlockLength * LongestSegment))
        .Append("{\"version\":3,\"sources\":["u8).AppendJson(sourceName)
        .Append("],\"sourcesContent\":["u8).AppendJson(source.Text)
        .Append("],\"names\":[],\"mappings\":\""u8);

    private int _column;
    private int _lastColumn;
    private bool _lineHasSegment;
    private LinePosition _lastPosition = new(1, 0);

    // Edits come mostly in order, so counting on from the last place is cheaper than a table of lines.
    private (int Offset, int Line, int LineStart) _cursor = (0, 1, 0);

    private static ReadOnlySpan<byte> Base64 => "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"u8;

    // The segment for a step of 0 to 15 columns in both texts, each padded to the length of one move.
    private static ReadOnlySpan<byte> Steps => ",AAAA   ,CAAC   ,EAAE   ,GAAG   ,IAAI   ,KAAK   ,MAAM   ,OAAO   "u8
        + ",QAAQ   ,SAAS   ,UAAU   ,WAAW   ,YAAY   ,aAAa   ,cAAc   ,eAAe   "u8;

    public void AddOriginal(TextSpan span)
    {
        if (span.IsEmpty)
        {
            return;
        }

        var text = source.Text;
        var first = PositionOf(span.Start);
        var (line, lineStart, shift) = (first.Line, span.Start - first.Column, _column - span.Start);

        // Where the last segment was, if that is on this line, and where the last one was that the fields know of.
        var (last, lastNoted) = (-BlockLength, -BlockLength);
        var endedInWord = 0UL;
        for (var block = span.Start; block < span.End; block += BlockLength)
        {
            var (words, visible, lineEnds) = Classify(text.AsSpan(block), Math.Min(BlockLength, span.End - block));
            var target = _json.Reserve(BlockLength * LongestSegment);
            var written = 0;
            for (var marks = (visible & ~(words & ((words << 1) | endedInWord))) | lineEnds; marks != 0; marks &= marks - 1)
            {
                var index = BitOperations.TrailingZeroCount(marks);
                var (at, isLineEnd) = (block + index, ((lineEnds >> index) & 1) != 0);
                if (!isLineEnd && at - last < 16)
                {
                    // Most segments are a short step along a line.
                    MemoryMarshal.Write(target.Slice(written, 8), MemoryMarshal.Cast<byte, ulong>(Steps)[(at - last) & 15]);
                    (written, last) = (written + 5, at);
                    continue;
                }

                CatchUp(last - lastNoted);
                lastNoted = last;
                if (!isLineEnd)
                {
                    written += WriteSegment(target[written..], at + shift, new LinePosition(line, at - lineStart));
                    last = lastNoted = at;
                }
                else if (text[at] == '\n' || at + 1 == text.Length || text[at + 1] != '\n')
                {
                    target[written++] = (byte)';';
                    (line, lineStart, shift, _lastColumn, _lineHasSegment) = (line + 1, at + 1, -(at + 1), 0, false);
                    last = lastNoted = -BlockLength;
                }
            }

            _json.Length += written;
            endedInWord = words >> (BlockLength - 1);
        }

        CatchUp(last - lastNoted);
        (_column, _cursor) = (span.End + shift, (span.End, line, lineStart));
    }

    public void AddGenerated(ReadOnlySpan<char> text, int originalOffset)
    {
        var position = text.IsEmpty ? default : PositionOf(originalOffset);
        while (!text.IsEmpty)
        {
            var lineEnd = text.IndexOf('\n');
            var target = _json.Reserve(LongestSegment + 1);
            var written = lineEnd == 0 ? 0 : WriteSegment(target, _column, position);
            if (lineEnd < 0)
            {
                _json.Length += written;
                _column += text.Length;
                return;
            }

            target[written] = (byte)';';
            _json.Length += written + 1;
            (_column, _lastColumn, _lineHasSegment) = (0, 0, false);
            text = text[(lineEnd + 1)..];
        }
    }

    /// <summary>Uses the builder up.</summary>
    public PooledBuffer<byte> ToJson() => _json.Append("\"}"u8);

    /// <summary>A bit for each character that is part of a word, that is not blank, and that is CR or LF.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Words, ulong Visible, ulong LineEnds) Classify(ReadOnlySpan<char> text, int length)
    {
        var (words, visible, lineEnds) = (0UL, 0UL, 0UL);
        for (var at = 0; at < length; at += CharBlock.Length)
        {
            var block = CharBlock.Load(text[at..]);
            words |= (ulong)(block.NameParts() | block.NonAscii()) << at;
            visible |= (ulong)block.IsAbove(' ') << at;
            lineEnds |= (ulong)block.Is('\n', '\r') << at;
        }

        var wanted = ulong.MaxValue >> (BlockLength - length);
        return (words, visible & wanted, lineEnds & wanted);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteNumber(Span<byte> target, int at, int value)
    {
        var rest = value < 0 ? (-value << 1) | 1 : value << 1;
        for (; rest >= 32; rest >>= 5)
        {
            target[at++] = Base64[(rest & 31) | 32];
        }

        target[at] = Base64[rest];
        return at + 1;
    }

    private LinePosition PositionOf(int offset)
    {
        var (from, line, lineStart) = _cursor;
        if (offset >= lineStart && offset <= from)
        {
            return new LinePosition(line, offset - lineStart);
        }

        var between = offset > from && offset - from < 1 << 12 ? source.Text.AsSpan(from, offset - from) : "\r";
        if (between.Contains('\r'))
        {
            return source.PositionOf(offset);
        }

        _cursor = (offset, line + between.Count('\n'), between.LastIndexOf('\n') is >= 0 and var end ? from + end + 1 : lineStart);
        return new LinePosition(_cursor.Line, offset - _cursor.LineStart);
    }

    /// <summary>Takes note of the short steps that were written since the last full segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CatchUp(int columns) => (_lastColumn, _lastPosition) = (_lastColumn + columns, new LinePosition(_lastPosition.Line, _lastPosition.Column + columns));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WriteSegment(Span<byte> target, int column, LinePosition position)
    {
        target[0] = (byte)',';
        var at = WriteNumber(target, _lineHasSegment ? 1 : 0, column - _lastColumn);
        target[at] = (byte)'A';
        at = WriteNumber(target, at + 1, position.Line - _lastPosition.Line);
        at = WriteNumber(target, at, position.Column - _lastPosition.Column);
        (_lastColumn, _lastPosition, _lineHasSegment) = (column, position, true);
        return at;
    }
}
