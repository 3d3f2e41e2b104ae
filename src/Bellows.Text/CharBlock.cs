using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Bellows.Text;

/// <summary>Sixteen characters, tested all at once. Each test gives a bit for each character, the first lowest.</summary>
internal readonly struct CharBlock
{
    public const int Length = 16;

    private const char NotAscii = '\x80';

    private readonly Vector128<byte> _bytes;

    /// <summary>A shorter text is filled up with NULs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CharBlock(ReadOnlySpan<char> text) => _bytes = Narrow(text.Length >= Length ? text : Padded(text));

    /// <summary>What a JavaScript name may hold, and all that is not ASCII.</summary>
    public uint WordParts
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Within(_bytes | Vector128.Create((byte)0x20), 'a', 'z') | Within(_bytes, '0', '9') | Equal('_') | Equal('$') | Equal(NotAscii)).ExtractMostSignificantBits();
    }

    public uint NonAscii => _bytes.ExtractMostSignificantBits();

    /// <summary>So many characters as bytes, and zeros after them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> First(int count) => _bytes & Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)count)).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Is(char first, char second) => (Equal(first) | Equal(second)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint IsAbove(char c) => Within(_bytes, (char)(c + 1), NotAscii).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Narrow(ReadOnlySpan<char> text)
    {
        ref var units = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(text));
        var most = Vector128.Create((ushort)NotAscii);
        return Vector128.Narrow(Vector128.Min(Vector128.LoadUnsafe(ref units), most), Vector128.Min(Vector128.LoadUnsafe(ref units, Length / 2), most));
    }

    /// <summary>A method that returned the vector would force it through memory on the common path too.</summary>
    private static char[] Padded(ReadOnlySpan<char> text)
    {
        var padded = new char[Length];
        text.CopyTo(padded);
        return padded;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Within(Vector128<byte> bytes, char first, char last) =>
        Vector128.LessThanOrEqual(bytes - Vector128.Create((byte)first), Vector128.Create((byte)(last - first)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<byte> Equal(char c) => Vector128.Equals(_bytes, Vector128.Create((byte)c));
}
