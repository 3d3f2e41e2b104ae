using System.Text;

namespace Bellows.Text;

/// <summary>Builds a version 3 source map as output is written, with a mapping for each word and sign that was kept.</summary>
internal sealed class SourceMapBuilder(SourceText source)
{
    private const string Base64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    private readonly StringBuilder _mappings = new(source.Text.Length * 2);
    private int _column;
    private int _lastColumn;
    private bool _lineHasSegment;
    private LinePosition _lastPosition = new(1, 0);

    public void AddOriginal(TextSpan span)
    {
        if (span.IsEmpty)
        {
            return;
        }

        var text = source.Text;
        var (line, column) = source.PositionOf(span.Start);
        var inWord = false;
        for (var at = span.Start; at < span.End; at++)
        {
            var c = text[at];
            if (c == '\n' || (c == '\r' && (at + 1 == text.Length || text[at + 1] != '\n')))
            {
                StartLine();
                (line, column, inWord) = (line + 1, 0, false);
                continue;
            }

            var isWord = char.IsAsciiLetterOrDigit(c) || c is '_' or '$' or > '\x7F';
            if (c > ' ' && !(isWord && inWord))
            {
                AddSegment(new LinePosition(line, column));
            }

            inWord = isWord;
            column++;
            _column++;
        }
    }

    public void AddGenerated(ReadOnlySpan<char> text, int originalOffset)
    {
        while (!text.IsEmpty)
        {
            var lineEnd = text.IndexOf('\n');
            if (lineEnd != 0)
            {
                AddSegment(source.PositionOf(originalOffset));
            }

            if (lineEnd < 0)
            {
                _column += text.Length;
                return;
            }

            StartLine();
            text = text[(lineEnd + 1)..];
        }
    }

    public string ToJson(string sourceName) => new StringBuilder(_mappings.Length + source.Text.Length + 256)
        .Append("{\"version\":3,\"sources\":[").AppendJson(sourceName)
        .Append("],\"sourcesContent\":[").AppendJson(source.Text)
        .Append("],\"names\":[],\"mappings\":\"").Append(_mappings).Append("\"}").ToString();

    private void StartLine()
    {
        _mappings.Append(';');
        (_column, _lastColumn, _lineHasSegment) = (0, 0, false);
    }

    private void AddSegment(LinePosition position)
    {
        // Most segments are a short step along a line that was kept.
        var step = _column - _lastColumn;
        if (_lineHasSegment && step < 16 && position.Line == _lastPosition.Line && position.Column - _lastPosition.Column == step)
        {
            _mappings.Append([',', Base64[step << 1], 'A', 'A', Base64[step << 1]]);
        }
        else
        {
            _mappings.Append(_lineHasSegment ? "," : "");
            AddNumber(step);
            _mappings.Append('A');
            AddNumber(position.Line - _lastPosition.Line);
            AddNumber(position.Column - _lastPosition.Column);
        }

        (_lastColumn, _lastPosition, _lineHasSegment) = (_column, position, true);
    }

    private void AddNumber(int value)
    {
        var rest = value < 0 ? (-value << 1) | 1 : value << 1;
        do
        {
            var digit = rest & 31;
            rest >>= 5;
            _mappings.Append(Base64[rest > 0 ? digit | 32 : digit]);
        }
        while (rest > 0);
    }
}
