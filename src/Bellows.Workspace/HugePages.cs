using System.Runtime.InteropServices;

namespace Bellows.Workspace;

/// <summary>
/// Asks Linux to back the start of the managed heap with 2 MB pages. In a virtual machine a first touch of a 4 KB page
/// can take 12 µs, which made up a quarter of a lint. The collector commits in steps too small to get large pages itself.
/// </summary>
internal static unsafe partial class HugePages
{
    private const nuint PageBytes = 2 << 20;
    private const nuint RegionBytes = 4 << 20;
    private const nuint RangeBytes = 256 << 20;
    private const int ReadAndWrite = 3, WantHugePages = 14, IncludeInDumps = 17, Collapse = 25;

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
            var (start, nursery) = (Math.Min((nuint)small, (nuint)pinned) & ~(PageBytes - 1), (nuint)small & ~(PageBytes - 1));
            if (Protect(start, RangeBytes, ReadAndWrite) == 0 && Advise(start, RangeBytes, IncludeInDumps) == 0 && Advise(start, RangeBytes, WantHugePages) == 0)
            {
                // The runtime has touched the nursery and the region before it, and a page that is partly there stays small.
                _ = Advise(nursery, PageBytes, Collapse);
                _ = Advise(Math.Max(start, nursery - RegionBytes), PageBytes, Collapse);
            }
        }
    }

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Protect(nuint start, nuint length, int protection);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nuint start, nuint length, int advice);
}
