using System.Runtime.CompilerServices;

namespace Bellows.Linting.Engine;

/// <summary>Gives the bits of the checkers that a name cues. It compares no text, so names that hash alike share their bits.</summary>
internal sealed class CueTable
{
    private const int Bits = 9;

    private readonly ulong[] _byHash = new ulong[1 << Bits];
    private readonly ulong[] _byFirstCharacter = new ulong[128], _byLastCharacter = new ulong[128];

    public ulong this[ReadOnlySpan<char> name]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => name.Length == 0 ? ulong.MaxValue : _byHash[Hash(name)] | _byFirstCharacter[name[0] & 127] | _byLastCharacter[name[^1] & 127];
    }

    public void Add(ReadOnlySpan<char> names, ulong bit)
    {
        foreach (var range in names.Split(' '))
        {
            switch (names[range])
            {
                case "*":
                    foreach (ref var bits in _byFirstCharacter.AsSpan())
                    {
                        bits |= bit;
                    }

                    break;
                case [var first, .., '*']:
                    _byFirstCharacter[first & 127] |= bit;
                    break;
                case ['*', .., var last]:
                    _byLastCharacter[last & 127] |= bit;
                    break;
                case [_, ..] name:
                    _byHash[Hash(name)] |= bit;
                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Hash(ReadOnlySpan<char> name) => (uint)(name.Length + (name[0] << 6) + (name[^1] << 13) + (name[name.Length >> 1] << 20)) * 0x9E3779B1 >> (32 - Bits);
}
