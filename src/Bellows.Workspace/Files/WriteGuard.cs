using System.Runtime.InteropServices;

namespace Bellows.Workspace.Files;

/// <summary>Lets the writes under way finish when the command is interrupted, so that no temporary file stays behind.</summary>
internal sealed class WriteGuard
{
    private const PosixSignal FileSizeExceeded = (PosixSignal)25;

    // A registration ends when it is collected.
    private readonly List<PosixSignalRegistration> _registrations = [];
    private int _writes;
    private volatile bool _isEnding;

    public WriteGuard()
    {
        _registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, AwaitWrites));
        _registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, AwaitWrites));
        if (!OperatingSystem.IsWindows())
        {
            // Past `ulimit -f`, the write then fails as on a full disk, where the signal would end the process.
            _registrations.Add(PosixSignalRegistration.Create(FileSizeExceeded, context => context.Cancel = true));
        }
    }

    public void BeginWrite()
    {
        Interlocked.Increment(ref _writes);
        while (_isEnding)
        {
            // The signal is about to end the process. If something else has kept it alive, work goes on.
            EndWrite();
            Thread.Sleep(TimeSpan.FromSeconds(2));
            _isEnding = false;
            Interlocked.Increment(ref _writes);
        }
    }

    public void EndWrite() => Interlocked.Decrement(ref _writes);

    private void AwaitWrites(PosixSignalContext context)
    {
        _isEnding = true;
        Interlocked.MemoryBarrier();
        SpinWait.SpinUntil(() => Volatile.Read(ref _writes) == 0, TimeSpan.FromSeconds(1));
    }
}
