using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Bellows.Text;

/// <summary>
/// Sixteen characters as bytes, tested all at once. Each test gives a bit for each character, the first lowest.
/// A struct around the vector would be kept in memory, not in a register.
/// </summary>
internal static class CharBlock
{
    public const int Length = 16;

    private const char NotAscii = '\x80';

    /// <summary>A shorter text is filled up with NULs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Load(ReadOnlySpan<char> text)
    {
        ref var units = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(text.Length >= Length ? text : Padded(text)));
        var most = Vector128.Create((ushort)NotAscii);
        var (low, high) = (Vector128.Min(Vector128.LoadUnsafe(ref units), most), Vector128.Min(Vector128.LoadUnsafe(ref units, Length / 2), most));
        return Sse2.IsSupported ? Sse2.PackUnsignedSaturate(low.AsInt16(), high.AsInt16()) : Vector128.Narrow(low, high);
    }

    /// <summary>What a JavaScript name may hold in ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint NameParts(this Vector128<byte> block) =>
        (Within(block | Vector128.Create((byte)0x20), 'a', 'z') | Within(block, '0', '9') | block.Where('_') | block.Where('$')).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint IsWithin(this Vector128<byte> block, char first, char last) => Within(block, first, last).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint NonAscii(this Vector128<byte> block) => block.ExtractMostSignificantBits();

    /// <summary>So many characters, and zeros after them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> First(this Vector128<byte> block, int count) => block & Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)count)).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Is(this Vector128<byte> block, char first, char second) => (block.Where(first) | block.Where(second)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint IsAbove(this Vector128<byte> block, char c) => Within(block, (char)(c + 1), NotAscii).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Where(this Vector128<byte> block, char c) => Vector128.Equals(block, Vector128.Create((byte)c));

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
}
