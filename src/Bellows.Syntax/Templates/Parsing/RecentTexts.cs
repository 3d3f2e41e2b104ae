using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>Remembers what was made of recent short texts, so that a repeated one costs no work. It has a fixed size: a collision only evicts.</summary>
internal sealed class RecentTexts<T>
    where T : struct
{
    public const int MaxLength = 2 * CharBlock.Length;

    private const int Bits = 10;

    private readonly (Vector128<byte> Front, Vector128<byte> Back, T Value)[] _entries = new (Vector128<byte>, Vector128<byte>, T)[1 << Bits];

    /// <summary>
    /// The place for the first <paramref name="length"/> characters of the text, cleared if it was another's. Those are ASCII without NULs,
    /// and the text has at least <see cref="MaxLength"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T For(ReadOnlySpan<char> text, int length)
    {
        var front = CharBlock.Load(text).First(length);
        var back = CharBlock.Load(text[CharBlock.Length..]).First(length - CharBlock.Length);
        var halves = (front + back).AsUInt64();
        ref var entry = ref _entries[((halves[0] + (halves[1] * 0xC2B2AE3D27D4EB4F)) * 0x9E3779B97F4A7C15) >> (64 - Bits)];
        if (((entry.Front ^ front) | (entry.Back ^ back)) != Vector128<byte>.Zero)
        {
            entry = (front, back, default);
        }

        return ref entry.Value;
    }
}
