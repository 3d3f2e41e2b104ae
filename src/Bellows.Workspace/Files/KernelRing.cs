using System.Runtime.InteropServices;

namespace Bellows.Workspace.Files;

/// <summary>
/// Linux's io_uring: opens and reads that go to the kernel together, in one system call. Open files lie in numbered slots of the ring's own,
/// which the next open of a slot closes. Only the thread that made a ring may use it.
/// </summary>
internal sealed unsafe partial class KernelRing : IDisposable
{
    public const int Slots = 32;

    // These calls have the same numbers on x64 and Arm64.
    private const nint Setup = 425, Enter = 426, Register = 427;

    // Kernels before 6.1 refuse these flags, which keeps out their early faults.
    private const uint OneThreadOnly = (1 << 12) | (1 << 13);
    private const nint WaitForResults = 1, RegisterSlots = 2, RequestsOffset = 0x10000000;
    private const int CurrentFolder = -100, Interrupted = 4, ReadAndWrite = 3, SharedAndPresent = 0x8001;
    private const byte OpenCode = 18, ReadCode = 22, UsesSlot = 1;

    // Both queues and their counters fit in a page, and so do the requests.
    private const nuint MapBytes = 1 << 12;

    private readonly Layout _layout;
    private readonly int _handle;
    private readonly byte* _queues;
    private readonly Request* _requests;
    private uint _added, _finished;

    private KernelRing(int handle, in Layout layout)
    {
        (_handle, _layout) = (handle, layout);
        _queues = Map(0, MapBytes, ReadAndWrite, SharedAndPresent, handle, 0);
        _requests = (Request*)Map(0, MapBytes, ReadAndWrite, SharedAndPresent, handle, RequestsOffset);
    }

    /// <summary>Null on another system, on an older kernel, and where a container forbids it.</summary>
    public static KernelRing? TryCreate()
    {
        var layout = new Layout { Flags = OneThreadOnly };
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess || (int)Call(Setup, Slots, (nint)(&layout), 0, 0, 0, 0) is not (>= 0 and var handle))
        {
            return null;
        }

        var ring = new KernelRing(handle, layout);
        var empty = stackalloc int[Slots];
        new Span<int>(empty, Slots).Fill(-1);
        if ((nint)ring._queues == -1 || (nint)ring._requests == -1 || layout.Order + (Slots * sizeof(uint)) > MapBytes || Call(Register, handle, RegisterSlots, (nint)empty, Slots, 0, 0) != 0)
        {
            ring.Dispose();
            return null;
        }

        return ring;
    }

    public void AddOpen(int slot, byte* path, int flags) =>
        Add(new Request { Code = OpenCode, Handle = CurrentFolder, Address = path, OpenFlags = flags, Tag = slot, OpensSlot = slot + 1 });

    public void AddRead(int slot, byte* buffer, int length, int offset) =>
        Add(new Request { Code = ReadCode, Flags = UsesSlot, Handle = slot, Offset = offset, Address = buffer, Length = length, Tag = slot });

    /// <summary>Does what was added, at most one request for each slot. An error is a negative result. After false, the kernel may still use the requests' memory.</summary>
    public bool TryFinish(Span<int> resultsBySlot)
    {
        Volatile.Write(ref Counter(_layout.RequestTail), _added);
        while (_finished != _added)
        {
            var unsent = _added - Volatile.Read(ref Counter(_layout.RequestHead));
            if (Call(Enter, _handle, (nint)unsent, (nint)(_added - _finished), WaitForResults, 0, 0) < 0 && Marshal.GetLastSystemError() != Interrupted)
            {
                return false;
            }

            for (var end = Volatile.Read(ref Counter(_layout.ResultTail)); _finished != end; _finished++)
            {
                var result = ((Result*)(_queues + _layout.Results))[_finished % _layout.ResultCount];
                resultsBySlot[(int)result.Tag] = result.Value;
            }

            Volatile.Write(ref Counter(_layout.ResultHead), _finished);
        }

        return true;
    }

    public void Dispose()
    {
        _ = Unmap(_queues, MapBytes);
        _ = Unmap(_requests, MapBytes);
        _ = Close(_handle);
    }

    private ref uint Counter(uint offset) => ref *(uint*)(_queues + offset);

    private void Add(in Request request)
    {
        var index = _added++ % Slots;
        _requests[index] = request;
        Counter(_layout.Order + (index * sizeof(uint))) = index;
    }

    [LibraryImport("libc", EntryPoint = "syscall")]
    private static partial nint Call(nint number, nint a, nint b, nint c, nint d, nint e, nint f);

    [LibraryImport("libc", EntryPoint = "mmap")]
    private static partial byte* Map(nint start, nuint length, int protection, int flags, int handle, nint offset);

    [LibraryImport("libc", EntryPoint = "munmap")]
    private static partial int Unmap(void* start, nuint length);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int handle);

    /// <summary>io_uring_params. The kernel fills in where each counter and queue lies.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 120)]
    private struct Layout
    {
        [FieldOffset(4)] public uint ResultCount;
        [FieldOffset(8)] public uint Flags;
        [FieldOffset(40)] public uint RequestHead;
        [FieldOffset(44)] public uint RequestTail;
        [FieldOffset(64)] public uint Order;
        [FieldOffset(80)] public uint ResultHead;
        [FieldOffset(84)] public uint ResultTail;
        [FieldOffset(100)] public uint Results;
    }

    /// <summary>io_uring_sqe.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 64)]
    private struct Request
    {
        [FieldOffset(0)] public byte Code;
        [FieldOffset(1)] public byte Flags;
        [FieldOffset(4)] public int Handle;
        [FieldOffset(8)] public long Offset;
        [FieldOffset(16)] public byte* Address;
        [FieldOffset(24)] public int Length;
        [FieldOffset(28)] public int OpenFlags;
        [FieldOffset(32)] public long Tag;
        [FieldOffset(44)] public int OpensSlot;
    }

    /// <summary>io_uring_cqe.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 16)]
    private struct Result
    {
        [FieldOffset(0)] public long Tag;
        [FieldOffset(8)] public int Value;
    }
}
