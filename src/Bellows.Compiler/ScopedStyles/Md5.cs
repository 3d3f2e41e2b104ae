using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace Bellows.Compiler.ScopedStyles;

/// <summary>RFC 1321, which ember-scoped-css names its scopes with. The framework's would load OpenSSL into Node, which has its own.</summary>
internal static class Md5
{
    private static readonly uint[] Sines = [.. Enumerable.Range(1, 64).Select(i => (uint)(Math.Abs(Math.Sin(i)) * 4294967296.0))];

    private static ReadOnlySpan<byte> Shifts => [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];

    public static string Hex(string text)
    {
        var length = Encoding.UTF8.GetByteCount(text);
        var message = new byte[(((length + 8) / 64) + 1) * 64];
        message[Encoding.UTF8.GetBytes(text, message)] = 0x80;
        BinaryPrimitives.WriteInt64LittleEndian(message.AsSpan(^8), length * 8L);
        Span<uint> state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
        for (var block = 0; block < message.Length; block += 64)
        {
            var (a, b, c, d) = (state[0], state[1], state[2], state[3]);
            for (var i = 0; i < 64; i++)
            {
                var (mixed, word) = (i / 16) switch
                {
                    0 => ((b & c) | (~b & d), i),
                    1 => ((d & b) | (~d & c), (5 * i) + 1),
                    2 => (b ^ c ^ d, (3 * i) + 5),
                    _ => (c ^ (b | ~d), 7 * i),
                };
                var sum = a + mixed + Sines[i] + BinaryPrimitives.ReadUInt32LittleEndian(message.AsSpan(block + (word % 16 * 4)));
                (a, b, c, d) = (d, b + BitOperations.RotateLeft(sum, Shifts[(i / 16 * 4) + (i % 4)]), b, c);
            }

            (state[0], state[1], state[2], state[3]) = (state[0] + a, state[1] + b, state[2] + c, state[3] + d);
        }

        for (var i = 0; i < state.Length; i++)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(message.AsSpan(i * 4), state[i]);
        }

        return Convert.ToHexStringLower(message, 0, 16);
    }
}
