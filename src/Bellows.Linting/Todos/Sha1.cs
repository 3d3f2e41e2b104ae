using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace Bellows.Linting.Todos;

/// <summary>The fingerprint that <c>.lint-todo</c> uses. The framework's SHA-1 would make the command need OpenSSL.</summary>
internal static class Sha1
{
    public static string Hex(ReadOnlySpan<char> text)
    {
        var length = Encoding.UTF8.GetByteCount(text);
        var message = new byte[(length + 72) / 64 * 64];
        message[Encoding.UTF8.GetBytes(text, message)] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(message.AsSpan(^8), length * 8L);
        Span<uint> hash = [0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476, 0xC3D2E1F0];
        Span<uint> words = stackalloc uint[80];
        for (var block = 0; block < message.Length; block += 64)
        {
            var (a, b, c, d, e) = (hash[0], hash[1], hash[2], hash[3], hash[4]);
            for (var i = 0; i < words.Length; i++)
            {
                words[i] = i < 16
                    ? BinaryPrimitives.ReadUInt32BigEndian(message.AsSpan(block + (i * 4)))
                    : BitOperations.RotateLeft(words[i - 3] ^ words[i - 8] ^ words[i - 14] ^ words[i - 16], 1);
                var mixed = i switch
                {
                    < 20 => ((b & c) | (~b & d)) + 0x5A827999,
                    < 40 => (b ^ c ^ d) + 0x6ED9EBA1,
                    < 60 => ((b & c) | (b & d) | (c & d)) + 0x8F1BBCDC,
                    _ => (b ^ c ^ d) + 0xCA62C1D6,
                };
                (a, b, c, d, e) = (BitOperations.RotateLeft(a, 5) + mixed + e + words[i], a, BitOperations.RotateLeft(b, 30), c, d);
            }

            (hash[0], hash[1], hash[2], hash[3], hash[4]) = (hash[0] + a, hash[1] + b, hash[2] + c, hash[3] + d, hash[4] + e);
        }

        return $"{hash[0]:x8}{hash[1]:x8}{hash[2]:x8}{hash[3]:x8}{hash[4]:x8}";
    }
}
