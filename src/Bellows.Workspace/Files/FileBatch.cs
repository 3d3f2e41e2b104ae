using System.Runtime.InteropServices;
using System.Text;

namespace Bellows.Workspace.Files;

/// <summary>
/// Reads a few dozen small files at once, for one thread. A file that it does not have is the caller's to read, who also learns what is wrong with it:
/// one that is large, empty or unreadable, and every file where there is no <see cref="KernelRing"/>.
/// </summary>
internal sealed unsafe class FileBatch(string folder) : IDisposable
{
    public const int MaxFiles = KernelRing.Slots;

    // The odd 64 bytes keep the starts of the files in different sets of the cache.
    public const int RoomBytes = (1 << 16) + 64;

    private const int Missing = -1;

    private readonly int[] _lengths = new int[MaxFiles], _results = new int[MaxFiles];
    private readonly byte* _rooms = (byte*)NativeMemory.Alloc(MaxFiles * RoomBytes);
    private KernelRing? _ring = KernelRing.TryCreate();
    private bool _isAbandoned;

    /// <summary>Replaces the files that it holds. Each is read to its end, so none may be a pipe that has to be read again.</summary>
    public void Read(ReadOnlySpan<string> paths)
    {
        _lengths.AsSpan().Fill(Missing);
        if (_ring is not null && !TryRead(_ring, paths))
        {
            _lengths.AsSpan().Fill(Missing);
            _ring.Dispose();
            (_ring, _isAbandoned) = (null, true);
        }
    }

    public bool TryGet(int index, out ReadOnlySpan<byte> bytes)
    {
        bytes = new ReadOnlySpan<byte>(Room(index), Math.Max(_lengths[index], 0));
        return !bytes.IsEmpty;
    }

    public void Dispose()
    {
        _ring?.Dispose();
        NativeMemory.Free(_isAbandoned ? null : _rooms);
    }

    private byte* Room(int index) => _rooms + (index * RoomBytes);

    private bool TryRead(KernelRing ring, ReadOnlySpan<string> paths)
    {
        var unfinished = 0u;
        for (var i = 0; i < paths.Length; i++)
        {
            // The path waits where its file's bytes will go.
            var path = Path.Combine(folder, paths[i]);
            if (!path.Contains('\0') && Encoding.UTF8.TryGetBytes(path, new Span<byte>(Room(i), RoomBytes - 1), out var length))
            {
                Room(i)[length] = 0;
                ring.AddOpen(i, Room(i), LinuxFiles.AccessTimeFlag);
                unfinished |= 1u << i;
            }
        }

        for (var isOpening = true; unfinished != 0; isOpening = false)
        {
            if (!ring.TryFinish(_results))
            {
                return false;
            }

            for (var rest = unfinished; rest != 0; rest &= rest - 1)
            {
                var i = (int)uint.TrailingZeroCount(rest);
                var (result, length) = (_results[i], isOpening ? 0 : _lengths[i] + _results[i]);
                _lengths[i] = result < 0 || length == RoomBytes ? Missing : length;
                if (_lengths[i] != Missing && (isOpening || LinuxFiles.MayGoOn(result, length)))
                {
                    ring.AddRead(i, Room(i) + length, RoomBytes - length, length);
                }
                else
                {
                    unfinished &= ~(1u << i);
                }
            }
        }

        return true;
    }
}
