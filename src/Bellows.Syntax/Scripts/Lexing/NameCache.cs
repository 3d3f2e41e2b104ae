using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Bellows.Syntax.Scripts;

/// <summary>Remembers recent short names, so that a repeated one costs no allocation. It has a fixed size: a collision only evicts.</summary>
internal sealed class NameCache
{
    // One more would make it a large object, which costs a page of its own.
    private const int Bits = 11;

    [ThreadStatic]
    private static NameCache? _current;

    private readonly (Vector128<byte> Key, string Text, Keyword Keyword)[] _entries = new (Vector128<byte>, string, Keyword)[1 << Bits];

    public static NameCache ForThisThread => _current ??= new NameCache();

    /// <summary><paramref name="key"/> is the name in ASCII, filled up with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (string Text, Keyword Keyword) Get(ReadOnlySpan<char> name, Vector128<byte> key)
    {
        var halves = key.AsUInt64();
        ref var entry = ref _entries[((halves[0] + (halves[1] * 0xC2B2AE3D27D4EB4F)) * 0x9E3779B97F4A7C15) >> (64 - Bits)];
        if (entry.Key != key)
        {
            entry.Key = key;
            Fill(ref entry, name);
        }

        return (entry.Text, entry.Keyword);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Fill(ref (Vector128<byte> Key, string Text, Keyword Keyword) entry, ReadOnlySpan<char> name) => entry.Keyword = Keywords.Find(entry.Text = name.ToString());
}
