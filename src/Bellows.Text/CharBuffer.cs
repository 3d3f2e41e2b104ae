using System.Buffers;
using System.Runtime.CompilerServices;

namespace Bellows.Text;

/// <summary>Text being written into pooled memory, which a writer may fill directly. <see cref="Finish"/> gives the memory back.</summary>
internal sealed class CharBuffer(int capacity)
{
    private char[] _characters = ArrayPool<char>.Shared.Rent(capacity);

    public int Length { get; set; }

    public ReadOnlySpan<char> Written => _characters.AsSpan(0, Length);

    /// <summary>Room for at least so many more. Add what was used of it to <see cref="Length"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<char> Reserve(int count)
    {
        if (_characters.Length - Length < count)
        {
            Grow(count);
        }

        return _characters.AsSpan(Length);
    }

    public CharBuffer Append(ReadOnlySpan<char> text)
    {
        text.CopyTo(Reserve(text.Length));
        Length += text.Length;
        return this;
    }

    public CharBuffer AppendJson(ReadOnlySpan<char> value)
    {
        Append("\"");
        while (!value.IsEmpty)
        {
            var written = JsonText.Escape(ref value, Reserve(value.Length + 256));
            Length += written;
        }

        return Append("\"");
    }

    public string Finish()
    {
        var text = Written.ToString();
        Release();
        return text;
    }

    public void Release()
    {
        ArrayPool<char>.Shared.Return(_characters);
        (_characters, Length) = ([], 0);
    }

    private void Grow(int count)
    {
        var larger = ArrayPool<char>.Shared.Rent(Math.Max(Length + count, Length + (Length / 2)));
        Written.CopyTo(larger);
        ArrayPool<char>.Shared.Return(_characters);
        _characters = larger;
    }
}
