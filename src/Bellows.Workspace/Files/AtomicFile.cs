using System.Diagnostics.CodeAnalysis;

namespace Bellows.Workspace.Files;

/// <summary>Writes a file so that a kill or a full disk leaves it old or new, never partial.</summary>
internal static class AtomicFile
{
    /// <summary>Set by the command. The addon has none, because Node's signals are Node's.</summary>
    public static Lazy<WriteGuard>? Guard { get; set; }

    /// <summary>Keeps an existing file's mode, and writes through a symbolic link.</summary>
    public static bool TryWrite(string path, ReadOnlySpan<byte> bytes, [NotNullWhen(false)] out string? problem)
    {
        string? temporary = null;
        Guard?.Value.BeginWrite();
        try
        {
            var file = new FileInfo(path);
            var target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            var folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
            temporary = Path.Join(folder, $".bellows-{Guid.NewGuid():N}.tmp");
            using (var handle = File.OpenHandle(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(handle, File.GetUnixFileMode(target));
                }

                RandomAccess.Write(handle, bytes, 0);
            }

            File.Move(temporary, target, overwrite: true);
            problem = null;
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            problem = FileProblem.Describe(error, path);
            return false;
        }
        finally
        {
            Guard?.Value.EndWrite();
        }
    }
}
