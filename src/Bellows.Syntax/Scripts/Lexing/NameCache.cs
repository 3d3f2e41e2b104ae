using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Bellows.Syntax.Scripts;

/// <summary>Remembers recent short names, so that a repeated one costs no allocation. It has a fixed size: a collision only evicts.</summary>
internal sealed class NameCache
{
    private const int Bits = 12;

    [ThreadStatic]
    private static NameCache? _current;

    private readonly (Vector128<byte> Key, string Text, Keyword Keyword)[] _entries = new (Vector128<byte>, string, Keyword)[1 << Bits];

    public static NameCache ForThisThread => _current ??= new NameCache();

    /// <summary><paramref name="key"/> is the name in ASCII, filled up with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string Get(ReadOnlySpan<char> name, Vector128<byte> key, out Keyword keyword)
    {
        var halves = key.AsUInt64();
        ref var entry = ref _entries[((halves[0] + (halves[1] * 0xC2B2AE3D27D4EB4F)) * 0x9E3779B97F4A7C15) >> (64 - Bits)];
        if (entry.Key != key)
        {
            var text = name.ToString();
            entry = (key, text, Keywords.Find(text));
        }

        keyword = entry.Keyword;
        return entry.Text;
    }
}
