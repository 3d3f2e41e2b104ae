namespace Bellows.Workspace.Files;

/// <param name="Name">Relative to the folder that was listed.</param>
internal readonly record struct TreeEntry(string Name, bool IsLink);

/// <summary>Lists and deletes what a folder itself holds. A link is an entry, and is never followed.</summary>
internal static class FolderTree
{
    /// <summary>The files and links, sorted. <paramref name="skips"/> is asked about folders too.</summary>
    public static List<TreeEntry> List(string folder, Func<string, bool>? skips = null)
    {
        var found = new List<TreeEntry>();
        var pending = new Stack<string>([""]);
        while (pending.TryPop(out var prefix))
        {
            FolderEntries.Visit($"{folder.TrimEnd('/')}/{prefix}", (name, isFolder, isLink) =>
            {
                var path = string.Concat(prefix, name);
                if (skips?.Invoke(path) == true)
                {
                    return;
                }

                if (isFolder && !isLink)
                {
                    pending.Push(path + "/");
                }
                else
                {
                    found.Add(new(path, isLink));
                }
            });
        }

        found.Sort(static (a, b) => string.CompareOrdinal(a.Name, b.Name));
        return found;
    }

    /// <summary>Deletes a file or a link, and the folders below the root that this leaves empty.</summary>
    public static void Delete(string file, string root)
    {
        // On Windows, a link to a folder is a folder.
        if (OperatingSystem.IsWindows() && Directory.Exists(file))
        {
            Directory.Delete(file);
        }
        else
        {
            File.Delete(file);
        }

        var folder = DiskView.ParentOf(file)!;
        while (folder != root && IsEmpty(folder))
        {
            Directory.Delete(folder);
            folder = DiskView.ParentOf(folder)!;
        }
    }

    private static bool IsEmpty(string folder) =>
        !RealPaths.IsLink(folder) && !Directory.EnumerateFileSystemEntries(folder).Any();
}
