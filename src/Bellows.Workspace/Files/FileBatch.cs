using System.Runtime.InteropServices;
using System.Text;

namespace Bellows.Workspace.Files;

/// <summary>
/// <paramref name="bytes"/> is empty for a file that the job must read itself, and so learn what is wrong with it:
/// one that is large, empty or unreadable, and every file where none is read ahead or there is no <see cref="KernelRing"/>.
/// </summary>
internal delegate void FileJob(int index, ReadOnlySpan<byte> bytes);

/// <summary>Reads a few dozen small files at once, for one thread.</summary>
internal sealed unsafe class FileBatch(string folder, KernelRing ring) : IDisposable
{
    // The odd 64 bytes keep the starts of the files in different sets of the cache.
    public const int RoomBytes = (HugePages.PageBytes / MaxFiles) - 64;

    private const int MaxFiles = KernelRing.Slots, ManyFiles = 200, Missing = -1;

    private readonly int[] _lengths = new int[MaxFiles], _results = new int[MaxFiles];
    private readonly byte* _rooms = HugePages.AllocateOne();
    private bool _hasFailed;

    /// <summary>Whether the files that a command's arguments led to are worth it. A file may be read twice, and a shell's <c>&lt;(...)</c> names a pipe.</summary>
    public static bool Suits(int count, string[] arguments) => count >= ManyFiles && !arguments.Any(argument => argument.Split('/') is ["", "dev" or "proc", ..]);

    /// <summary>Runs a job for each file, on all cores.</summary>
    public static void ForEach(string folder, List<string> paths, bool readsAhead, FileJob job)
    {
        if (readsAhead)
        {
            ForEachBatch(folder, paths, job);
        }
        else
        {
            Workers.For(paths.Count, i => job(i, []));
        }
    }

    private static void ForEachBatch(string folder, List<string> paths, FileJob job) => Workers.ForRanges(paths.Count, MaxFiles, ranges =>
    {
        using var ring = KernelRing.TryCreate();
        using var batch = ring is null ? null : new FileBatch(folder, ring);
        foreach (var (start, end) in ranges)
        {
            var isRead = batch?.Read(CollectionsMarshal.AsSpan(paths)[start..end]) == true;
            for (var i = start; i < end; i++)
            {
                job(i, isRead ? batch!.BytesOf(i - start) : []);
                HugePages.ClearNext();
            }
        }
    });

    // After a failure the kernel may still write to the rooms.
    public void Dispose() => NativeMemory.AlignedFree(_hasFailed ? null : _rooms);

    private bool Read(ReadOnlySpan<string> paths) => !(_hasFailed = _hasFailed || !TryRead(paths));

    private ReadOnlySpan<byte> BytesOf(int index) => new(Room(index), Math.Max(_lengths[index], 0));

    private byte* Room(int index) => _rooms + (index * RoomBytes);

    private bool TryRead(ReadOnlySpan<string> paths)
    {
        _lengths.AsSpan().Fill(Missing);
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
