using Bellows.Workspace;
using Bellows.Workspace.Files;

namespace Bellows.Cli;

/// <summary>Standard output. When it is closed or on a full disk, the error says which stream failed.</summary>
internal sealed class StandardOutput : Stream
{
    private Stream? _stream;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            (_stream ??= Console.OpenStandardOutput()).Write(buffer);
        }
        catch (Exception error) when (FileProblem.IsOfWriting(error))
        {
            var cause = error is UnauthorizedAccessException ? "It is closed" : FileProblem.Describe(error, "");
            throw new ProjectException($"Standard output could not be written: {cause}");
        }
    }

    public override void Flush() => _stream?.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _stream?.Dispose();
        base.Dispose(disposing);
    }
}
