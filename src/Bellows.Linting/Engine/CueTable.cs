using System.Runtime.CompilerServices;

namespace Bellows.Linting.Engine;

/// <summary>Gives the bits of the checkers that a name cues. It compares no text, so names that hash alike share their bits.</summary>
internal sealed class CueTable
{
    private const int Bits = 9;
    private const int First = 1 << Bits, Last = First + 128, Size = Last + 128;

    private static readonly ulong[] Empty = new ulong[Size];

    // By a name's hash, then by its first character, then by its last.
    private ulong[] _bits = Empty;

    public ulong this[ReadOnlySpan<char> name]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => name.Length == 0 ? ulong.MaxValue : _bits[Hash(name)] | _bits[First + (name[0] & 127)] | _bits[Last + (name[^1] & 127)];
    }

    public void Add(ReadOnlySpan<char> names, ulong bit)
    {
        _bits = _bits == Empty && !names.IsEmpty ? new ulong[Size] : _bits;
        foreach (var range in names.Split(' '))
        {
            switch (names[range])
            {
                case "*":
                    foreach (ref var bits in _bits.AsSpan(First..Last))
                    {
                        bits |= bit;
                    }

                    break;
                case [var first, .., '*']:
                    _bits[First + (first & 127)] |= bit;
                    break;
                case ['*', .., var last]:
                    _bits[Last + (last & 127)] |= bit;
                    break;
                case [_, ..] name:
                    _bits[Hash(name)] |= bit;
                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Hash(ReadOnlySpan<char> name) => (uint)(name.Length + (name[0] << 6) + (name[^1] << 13) + (name[name.Length >> 1] << 20)) * 0x9E3779B1 >> (32 - Bits);
}
