using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;
using System.Text.Unicode;

namespace Bellows.Text;

/// <summary>Writes what stands between a JSON string's quotes, in UTF-8, with the escapes of <c>JSON.stringify</c>.</summary>
internal static class JsonEscapes
{
    /// <summary>The most that one step writes.</summary>
    public const int Slack = 6 * CharBlock.Length;

    private const int Half = CharBlock.Length / 2;

    // For each set of characters to escape among eight, the shuffle that puts a backslash before each. Lane 8 holds the backslash.
    private static readonly byte[] Spreads = MakeSpreads();

    /// <summary>Takes from <paramref name="value"/> as much as fits in all but the <see cref="Slack"/> of <paramref name="target"/>, and gives the length written.</summary>
    public static int Write(ref ReadOnlySpan<char> value, scoped Span<byte> target)
    {
        var source = value;
        var (read, written) = (0, 0);
        ref var spreads = ref MemoryMarshal.GetArrayDataReference(Spreads);
        while (read < source.Length && written + Slack <= target.Length)
        {
            if (read + CharBlock.Length <= source.Length)
            {
                // Escapes are too dense for a search to pay, so the common ones are written without a branch.
                var block = CharBlock.Load(source[read..]);
                var (newlines, returns, tabs) = (block.Where('\n'), block.Where('\r'), block.Where('\t'));
                var blanks = (newlines | returns | tabs).ExtractMostSignificantBits();
                if (((block.IsAbove('\x1F') & ~block.NonAscii()) | blanks) == ushort.MaxValue)
                {
                    var marks = blanks | block.Is('"', '\\');
                    var letters = (block + (newlines & Vector128.Create((byte)('n' - '\n'))) + (returns & Vector128.Create((byte)('r' - '\r'))) + (tabs & Vector128.Create((byte)('t' - '\t')))).AsUInt64();
                    written += Spread(letters[0], (byte)marks, ref spreads, ref target[written]);
                    written += Spread(letters[1], (byte)(marks >> Half), ref spreads, ref target[written]);
                    read += CharBlock.Length;
                    continue;
                }
            }

            (read, written) = WriteOneByOne(source, read, target, written);
        }

        value = source[read..];
        return written;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Spread(ulong letters, byte marks, ref byte spreads, ref byte target)
    {
        Vector128.ShuffleNative(Vector128.Create(letters, '\\').AsByte(), Vector128.LoadUnsafe(ref spreads, (nuint)marks * CharBlock.Length)).StoreUnsafe(ref target);
        return Half + BitOperations.PopCount(marks);
    }

    private static (int Read, int Written) WriteOneByOne(ReadOnlySpan<char> source, int read, Span<byte> target, int written)
    {
        for (var end = Math.Min(source.Length, read + CharBlock.Length); read < end;)
        {
            var (c, used, length) = (source[read], 1, 1);
            if (c is >= ' ' and < '\x80' and not ('"' or '\\'))
            {
                target[written] = (byte)c;
            }
            else if (c switch { '\b' => 'b', '\t' => 't', '\n' => 'n', '\f' => 'f', '\r' => 'r', '"' or '\\' => c, _ => '\0' } is not '\0' and var letter)
            {
                (target[written], target[written + 1], length) = ((byte)'\\', (byte)letter, 2);
            }
            else if (c >= ' ' && Rune.DecodeFromUtf16(source[read..], out var rune, out used) == System.Buffers.OperationStatus.Done)
            {
                length = rune.EncodeToUtf8(target[written..]);
            }
            else
            {
                Utf8.TryWrite(target[written..], CultureInfo.InvariantCulture, $"\\u{(int)c:x4}", out length);
            }

            (read, written) = (read + used, written + length);
        }

        return (read, written);
    }

    private static byte[] MakeSpreads()
    {
        var spreads = new byte[CharBlock.Length << Half];
        for (var marks = 0; marks < 1 << Half; marks++)
        {
            for (int lane = 0, at = marks * CharBlock.Length; lane < Half; lane++)
            {
                if (((marks >> lane) & 1) != 0)
                {
                    spreads[at++] = Half;
                }

                spreads[at++] = (byte)lane;
            }
        }

        return spreads;
    }
}
