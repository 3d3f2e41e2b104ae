using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Bellows.Text;

/// <summary>Characters or UTF-8 being written into pooled memory, which a writer may fill directly.</summary>
internal sealed class PooledBuffer<T>(int capacity)
    where T : unmanaged
{
    private T[] _items = ArrayPool<T>.Shared.Rent(capacity);

    public int Length { get; set; }

    public ReadOnlySpan<T> Written => _items.AsSpan(0, Length);

    /// <summary>Room for at least so many more. Add what was used of it to <see cref="Length"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Reserve(int count)
    {
        if (_items.Length - Length < count)
        {
            Grow(count);
        }

        return _items.AsSpan(Length);
    }

    public PooledBuffer<T> Append(ReadOnlySpan<T> items)
    {
        items.CopyTo(Reserve(items.Length));
        Length += items.Length;
        return this;
    }

    public void Release()
    {
        ArrayPool<T>.Shared.Return(_items);
        (_items, Length) = ([], 0);
    }

    private void Grow(int count)
    {
        var larger = ArrayPool<T>.Shared.Rent(Math.Max(Length + count, Length + (Length / 2)));
        Written.CopyTo(larger);
        ArrayPool<T>.Shared.Return(_items);
        _items = larger;
    }
}

internal static class PooledText
{
    public static PooledBuffer<byte> AppendUtf8(this PooledBuffer<byte> buffer, ReadOnlySpan<char> text)
    {
        var length = Encoding.UTF8.GetBytes(text, buffer.Reserve(Encoding.UTF8.GetByteCount(text)));
        buffer.Length += length;
        return buffer;
    }

    public static PooledBuffer<byte> AppendJson(this PooledBuffer<byte> buffer, ReadOnlySpan<char> value)
    {
        buffer.Append("\""u8);
        while (!value.IsEmpty)
        {
            var written = JsonEscapes.Write(ref value, buffer.Reserve(value.Length + JsonEscapes.Slack));
            buffer.Length += written;
        }

        return buffer.Append("\""u8);
    }

    /// <summary>Gives the memory back.</summary>
    public static string Finish(this PooledBuffer<char> buffer) => ThenRelease(buffer.Written.ToString(), buffer);

    /// <summary>Gives the memory back.</summary>
    public static string Finish(this PooledBuffer<byte> buffer) => ThenRelease(Encoding.UTF8.GetString(buffer.Written), buffer);

    private static string ThenRelease<T>(string text, PooledBuffer<T> buffer)
        where T : unmanaged
    {
        buffer.Release();
        return text;
    }
}
