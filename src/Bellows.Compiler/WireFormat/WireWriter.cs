using System.Text;
using Bellows.Text;

namespace Bellows.Compiler.WireFormat;

/// <summary>Writes nested JSON arrays, and puts in the commas.</summary>
internal sealed class WireWriter
{
    [ThreadStatic]
    private static StringBuilder? s_buffer;

    private readonly StringBuilder _json = (s_buffer ??= new StringBuilder(16 * 1024)).Clear();
    private bool _needsComma;

    public WireWriter Open()
    {
        Next().Append('[');
        _needsComma = false;
        return this;
    }

    public WireWriter Open(Opcode opcode) => Open().Number((int)opcode);

    public WireWriter Close()
    {
        _json.Append(']');
        _needsComma = true;
        return this;
    }

    public WireWriter Number(int value)
    {
        if (value < 10)
        {
            Next().Append((char)('0' + value));
        }
        else if (value < 100)
        {
            Next().Append((char)('0' + (value / 10))).Append((char)('0' + (value % 10)));
        }
        else
        {
            Next().Append(value);
        }

        return this;
    }

    public WireWriter String(ReadOnlySpan<char> value)
    {
        Next().AppendJson(value);
        return this;
    }

    public WireWriter Strings(ReadOnlySpan<string> values)
    {
        Open();
        foreach (var value in values)
        {
            String(value);
        }

        return Close();
    }

    public WireWriter Null() => Raw("null");

    public WireWriter Raw(string json)
    {
        Next().Append(json);
        return this;
    }

    public override string ToString() => _json.ToString();

    private StringBuilder Next()
    {
        if (_needsComma)
        {
            _json.Append(',');
        }

        _needsComma = true;
        return _json;
    }
}
