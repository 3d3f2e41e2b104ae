using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Bellows.Workspace.Files;

/// <summary>
/// Reads files and folders with half the system calls that .NET makes, and without its handle objects.
/// A read gives false on another system or after any error; the caller then asks .NET, which also says what is wrong.
/// </summary>
internal static unsafe partial class LinuxFiles
{
    private const int ReadOnlyAndClosedOnExec = 0x80000, KeepAccessTime = 0x40000;
    private const int NotPermitted = 1;
    private const int BufferBytes = 1 << 16;

    private const int PageBytes = 1 << 12;
    private const int LargeBytes = 1 << 20;

    // The layout of linux_dirent64, and its kinds of entry.
    private const int NextOffset = 8, LengthOffset = 16, KindOffset = 18, NameOffset = 19;
    private const byte Unknown = 0, Folder = 4, Link = 10;

    // The first read after a checkout or an edit would write the access time. Only a file's owner may ask not to.
    private static int s_flags = ReadOnlyAndClosedOnExec | KeepAccessTime;

    public static int AccessTimeFlag => s_flags & KeepAccessTime;

    /// <summary>No file system cuts a read short within its first page, so one that ends there has met the file's end. A pipe refuses `pread`.</summary>
    public static bool MayGoOn(nint lastCount, int length) => lastCount > 0 && length >= PageBytes;

    /// <summary>What to put before a path in the folder: nothing for the current one, since each open looks up every name of its path.</summary>
    public static string ShortestPrefix(string folder)
    {
        try
        {
            return OperatingSystem.IsLinux() && folder == Environment.CurrentDirectory ? "" : folder;
        }
        catch (IOException)
        {
            // The current folder was deleted.
            return folder;
        }
    }

    /// <summary>Leaves large files to .NET. <paramref name="buffer"/> is from the shared pool, or null.</summary>
    public static bool TryRead(string path, out byte[]? buffer, out int length)
    {
        (buffer, length) = (null, 0);
        if (!TryOpen(path, out var handle))
        {
            return false;
        }

        buffer = ArrayPool<byte>.Shared.Rent(BufferBytes);
        nint count;
        do
        {
            if (length == buffer.Length)
            {
                // .NET asks for the length first, so a large file gets one buffer, and one past the limit none.
                if (length >= LargeBytes)
                {
                    count = -1;
                    break;
                }

                var larger = ArrayPool<byte>.Shared.Rent(length * 4);
                buffer.CopyTo(larger, 0);
                ArrayPool<byte>.Shared.Return(buffer);
                buffer = larger;
            }

            fixed (byte* start = buffer)
            {
                count = Read(handle, start + length, buffer.Length - length, length);
            }

            length += (int)count;
        }
        while (MayGoOn(count, length));

        _ = Close(handle);
        return count >= 0;
    }

    /// <summary>A folder that fails halfway counts as read.</summary>
    [SkipLocalsInit]
    public static bool TryList(string folder, EntryVisitor visit)
    {
        // With the slash, nothing but a folder opens.
        if (!TryOpen(folder.EndsWith('/') ? folder : folder + "/", out var handle))
        {
            return false;
        }

        const int EntriesBytes = 1 << 14;
        var entries = stackalloc byte[EntriesBytes];
        Span<char> characters = stackalloc char[1 << 10];
        try
        {
            // ext4 marks the last entry, which spares the call that finds no more.
            for (var next = 0L; next != long.MaxValue && ReadEntries(handle, entries, EntriesBytes) is > 0 and var length;)
            {
                for (var entry = entries; entry < entries + length; entry += *(ushort*)(entry + LengthOffset))
                {
                    next = *(long*)(entry + NextOffset);
                    var name = characters[..Encoding.UTF8.GetChars(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(entry + NameOffset), characters)];
                    if (name is "." or "..")
                    {
                        continue;
                    }

                    var kind = entry[KindOffset];
                    var info = kind is Link or Unknown ? new DirectoryInfo(Path.Join(folder, name)) : null;
                    visit(name, info?.Exists ?? kind == Folder, kind == Link || info?.LinkTarget is not null);
                }
            }
        }
        finally
        {
            _ = Close(handle);
        }

        return true;
    }

    private static bool TryOpen(string path, out int handle)
    {
        if (!OperatingSystem.IsLinux() || path.Contains('\0'))
        {
            handle = -1;
            return false;
        }

        var flags = s_flags;
        handle = Open(path, flags);
        if (handle < 0 && flags != ReadOnlyAndClosedOnExec && Marshal.GetLastSystemError() == NotPermitted)
        {
            handle = Open(path, s_flags = ReadOnlyAndClosedOnExec);
        }

        return handle >= 0;
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "pread")]
    private static partial nint Read(int handle, byte* buffer, nint length, long offset);

    [LibraryImport("libc", EntryPoint = "getdents64")]
    private static partial nint ReadEntries(int handle, byte* buffer, nint length);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int handle);
}
