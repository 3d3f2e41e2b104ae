using System.Runtime.InteropServices;

namespace Bellows.Workspace.Files;

/// <summary>
/// In a virtual machine Linux takes a halted core for a busy one. A new thread then shares the core of its starter
/// until the next balancing, some 4 ms later.
/// </summary>
internal static unsafe partial class Cores
{
    private const int MaskWords = 16;

    /// <summary>The start of a thread that first leaves the caller's core, and is then free to move again.</summary>
    public static ThreadStart Elsewhere(Action work)
    {
        var core = OperatingSystem.IsLinux() ? GetCore() : -1;
        return () =>
        {
            Leave(core);
            work();
        };
    }

    private static void Leave(int core)
    {
        var mask = stackalloc ulong[MaskWords];
        if (core is < 0 or >= MaskWords * 64 || GetCore() != core || GetAffinity(0, MaskWords * sizeof(ulong), mask) != 0)
        {
            return;
        }

        var before = mask[core / 64];
        mask[core / 64] &= ~(1UL << core);
        if (SetAffinity(0, MaskWords * sizeof(ulong), mask) == 0)
        {
            mask[core / 64] = before;
            _ = SetAffinity(0, MaskWords * sizeof(ulong), mask);
        }
    }

    [LibraryImport("libc", EntryPoint = "sched_getcpu")]
    private static partial int GetCore();

    [LibraryImport("libc", EntryPoint = "sched_getaffinity")]
    private static partial int GetAffinity(int thread, nuint bytes, ulong* mask);

    [LibraryImport("libc", EntryPoint = "sched_setaffinity")]
    private static partial int SetAffinity(int thread, nuint bytes, ulong* mask);
}
