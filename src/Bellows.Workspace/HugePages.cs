using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bellows.Workspace;

/// <summary>
/// Asks Linux to back the start of the managed heap with 2 MB pages. In a virtual machine a first touch of a 4 KB page
/// can take 12 µs, which made up a quarter of a lint. The collector commits in steps too small to get large pages itself.
/// </summary>
internal static unsafe partial class HugePages
{
    public const int PageBytes = 2 << 20;

    private const nuint RegionBytes = 4 << 20;
    private const nuint RangeBytes = 256 << 20;
    private const long CommitBytes = 40 << 20, LargeObjectBytes = 1 << 20;
    private const int ReadAndWrite = 3, WantHugePages = 14, IncludeInDumps = 17, Populate = 23, Collapse = 25;

    private static readonly nuint PageMask = ~((nuint)PageBytes - 1);
    private static nuint s_cleared, s_end;
    private static bool s_isCommitted;

    /// <summary>Call it at the start, while new objects still lie near the beginning of the range that the collector has reserved.</summary>
    public static void Request()
    {
        if (!OperatingSystem.IsLinux() || GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is not long reserved || reserved < 1L << 30)
        {
            return;
        }

        fixed (byte* small = GC.AllocateUninitializedArray<byte>(1 << 12), pinned = GC.AllocateUninitializedArray<byte>(1, pinned: true))
        {
            // Pinned objects lie first, then the older generations. The protection and the dump flag are those that the collector sets as it commits.
            var (start, nursery) = (Math.Min((nuint)small, (nuint)pinned) & PageMask, (nuint)small & PageMask);
            if (Protect(start, RangeBytes, ReadAndWrite) == 0 && Advise(start, RangeBytes, IncludeInDumps) == 0 && Advise(start, RangeBytes, WantHugePages) == 0)
            {
                // The runtime has touched the nursery and the region before it, and a page that is partly there stays small.
                _ = Advise(nursery, PageBytes, Collapse);
                _ = Advise(Math.Max(start, nursery - RegionBytes), PageBytes, Collapse);
                (s_cleared, s_end) = (nursery, start + RangeBytes);
            }
        }
    }

    /// <summary>Commits most of the nursery in one step, where the collector would make a thousand system calls while other threads wait. No page is touched.</summary>
    public static void CommitNursery()
    {
        if (s_end != 0 && !Interlocked.Exchange(ref s_isCommitted, true))
        {
            // Collections go on as usual once this much is used.
            _ = GC.TryStartNoGCRegion(CommitBytes + LargeObjectBytes, LargeObjectBytes, disallowFullBlockingGC: true);
        }
    }

    /// <summary>Has the kernel clear the page that the nursery is about to enter. Threads that all meet a new page would each clear one, and only one is kept.</summary>
    public static void ClearNext()
    {
        if (s_cleared >= s_end)
        {
            return;
        }

        fixed (byte* newest = NewObject())
        {
            var (next, cleared) = (((nuint)newest + (PageBytes / 2)) & PageMask, s_cleared);
            if (next > cleared && Interlocked.CompareExchange(ref s_cleared, next, cleared) == cleared && next < s_end)
            {
                _ = Advise(next, 1, Populate);
            }
        }
    }

    /// <summary>One page outside the managed heap, for <see cref="NativeMemory.AlignedFree"/> to free. Only for Linux.</summary>
    public static byte* AllocateOne()
    {
        var page = (byte*)NativeMemory.AlignedAlloc(PageBytes, PageBytes);
        _ = Advise((nuint)page, PageBytes, WantHugePages);
        return page;
    }

    // Inlined, it would lie on the stack.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static byte[] NewObject() => new byte[1];

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Protect(nuint start, nuint length, int protection);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nuint start, nuint length, int advice);
}
