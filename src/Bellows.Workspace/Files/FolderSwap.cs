using System.Runtime.InteropServices;

namespace Bellows.Workspace.Files;

/// <summary>Puts a finished folder in the place of an old one, so that readers see one or the other.</summary>
internal static partial class FolderSwap
{
    private const int CurrentFolder = -100;
    private const uint Exchange = 2;

    /// <summary>With <paramref name="keepsOldFiles"/>, the new files join the old ones, each by a rename.</summary>
    public static void Replace(string target, string finished, bool keepsOldFiles)
    {
        if (!Directory.Exists(target))
        {
            try
            {
                Directory.Move(finished, target);
                return;
            }
            catch (IOException) when (Directory.Exists(target))
            {
                // Another build came first.
            }
        }

        if (!keepsOldFiles && TryExchange(target, finished))
        {
            // A checkout of the published site lives on, as it does under Vite.
            if (Path.Exists(Path.Join(finished, ".git")))
            {
                Directory.Move(Path.Join(finished, ".git"), Path.Join(target, ".git"));
            }
        }
        else
        {
            MoveFiles(target, finished, keepsOldFiles);
        }

        Directory.Delete(finished, recursive: true);
    }

    private static bool TryExchange(string target, string finished)
    {
        try
        {
            if (OperatingSystem.IsLinux() && RenameAt2(CurrentFolder, finished, CurrentFolder, target, Exchange) == 0)
            {
                return true;
            }
        }
        catch (EntryPointNotFoundException)
        {
            // Older C libraries lack the call; two renames follow.
        }

        var aside = finished + ".old";
        try
        {
            Directory.Move(target, aside);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A mount point, or a folder in use on Windows, cannot be renamed.
            return false;
        }

        Directory.Move(finished, target);
        Directory.Move(aside, finished);
        return true;
    }

    private static void MoveFiles(string target, string finished, bool keepsOldFiles)
    {
        var disk = new DiskView();
        var files = disk.FilesUnder(finished, includesDotFiles: true);

        // Pages go last, once everything that they refer to is there.
        foreach (var file in files.OrderBy(file => file.EndsWith(".html", StringComparison.Ordinal)))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Join(target, file))!);
            File.Move(Path.Join(finished, file), Path.Join(target, file), overwrite: true);
        }

        var stale = keepsOldFiles ? [] : disk.FilesUnder(target, includesDotFiles: true).Except(files);
        foreach (var file in stale.Where(file => file.Split('/')[0] != ".git" && disk.RealPath($"{target}/{file}") == $"{target}/{file}"))
        {
            File.Delete(Path.Join(target, file));
        }
    }

    [LibraryImport("libc", EntryPoint = "renameat2", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameAt2(int fromFolder, string from, int toFolder, string to, uint flags);
}
