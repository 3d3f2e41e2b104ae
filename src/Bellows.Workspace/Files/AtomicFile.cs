using System.Diagnostics.CodeAnalysis;

namespace Bellows.Workspace.Files;

/// <summary>Writes a file so that a kill or a full disk leaves it old or new, never partial.</summary>
internal static class AtomicFile
{
    public const string ReadOnlyProblem = "The file is read-only, so it was left as it is";

    /// <summary>Set by the command. The addon has none, because Node's signals are Node's.</summary>
    public static Lazy<WriteGuard>? Guard { get; set; }

    /// <summary>For a user's file. It keeps its mode, owner and hard links, and a symbolic link is followed.</summary>
    /// <param name="model">The file whose mode and owner a new one gets.</param>
    public static bool TryWrite(
        string path, ReadOnlySpan<byte> bytes, [NotNullWhen(false)] out string? problem, string? model = null)
    {
        var target = RealPaths.IsLink(path) ? RealPaths.Of(path) : Path.GetFullPath(path);
        var old = FileStatus.Of(target);
        var content = bytes.ToArray();
        problem = FileStatus.IsReadOnly(target) ? ReadOnlyProblem : Write(target, old, temporary =>
        {
            Create(temporary, content);
            var hasOwner = (model is null ? old : FileStatus.Of(model))?.TryApplyTo(temporary) ?? true;

            // A rename would part the file from its other names, or from its owner.
            if (old is not null && (old.Names > 1 || !hasOwner))
            {
                Overwrite(target, content);
            }
            else
            {
                File.Move(temporary, target, overwrite: true);
            }
        });
        return problem is null;
    }

    /// <summary>For output. It takes the name's place, so a file that the name was linked to stays as it is.</summary>
    public static bool TryReplace(string path, byte[] content, [NotNullWhen(false)] out string? problem)
    {
        var old = RealPaths.IsLink(path) ? null : FileStatus.Of(path);
        problem = Write(path, old, temporary =>
        {
            Create(temporary, content);
            old?.TryApplyTo(temporary);
            File.Move(temporary, path, overwrite: true);
        });
        return problem is null;
    }

    /// <summary>As <see cref="TryReplace"/>, with a finished file, which may be on another file system.</summary>
    public static bool TryMove(string finished, string path, [NotNullWhen(false)] out string? problem)
    {
        problem = Write(path, RealPaths.IsLink(path) ? null : FileStatus.Of(path), temporary =>
        {
            File.Move(finished, temporary);
            File.Move(temporary, path, overwrite: true);
        });
        return problem is null;
    }

    /// <summary>Gives <paramref name="work"/> a free name beside the target. Returns what went wrong.</summary>
    private static string? Write(string target, FileStatus? old, Action<string> work)
    {
        if (old is { IsRegular: false })
        {
            return old.IsFolder ? "This is a folder, not a file" : "This is not a regular file";
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(target))!;
        var temporary = Path.Join(folder, $".bellows-{Guid.NewGuid():N}.tmp");
        Guard?.Value.BeginWrite();
        try
        {
            Directory.CreateDirectory(folder);
            work(temporary);
            return null;
        }
        catch (Exception error) when (FileProblem.IsOfWriting(error))
        {
            return FileProblem.Describe(error, target);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            Guard?.Value.EndWrite();
        }
    }

    private static void Create(string path, byte[] content)
    {
        using var handle = File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write);
        RandomAccess.Write(handle, content, 0);
    }

    /// <summary>The part that needs more room goes first, so a full disk shows before an old byte is lost.</summary>
    private static void Overwrite(string path, byte[] content)
    {
        var old = File.ReadAllBytes(path);
        var shared = Math.Min(old.Length, content.Length);
        using var handle = File.OpenHandle(path, FileMode.Open, FileAccess.Write);
        try
        {
            RandomAccess.Write(handle, content.AsSpan(shared), shared);
            RandomAccess.Write(handle, content.AsSpan(0, shared), 0);
            RandomAccess.SetLength(handle, content.Length);
        }
        catch (Exception error) when (FileProblem.IsOfWriting(error))
        {
            RandomAccess.SetLength(handle, old.Length);
            RandomAccess.Write(handle, old, 0);
            throw;
        }
    }
}
