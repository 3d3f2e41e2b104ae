using System.Collections.Concurrent;

namespace Bellows.Workspace.Files;

/// <summary>The file system as one build sees it: each folder is listed once. Paths are absolute, with forward slashes.</summary>
internal sealed class DiskView
{
    private const int MaxLinks = 40;

    private readonly ConcurrentDictionary<string, Dictionary<string, Entry>> _listings = new();
    private readonly ConcurrentDictionary<string, string> _realPaths = new();

    public static string Normalize(string path)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        return OperatingSystem.IsWindows() ? full.Replace('\\', '/') : full;
    }

    public static string Join(string folder, string relative) => Normalize(Path.Join(folder, relative));

    public static string? ParentOf(string path) => path.LastIndexOf('/') is var slash && slash > 0 ? path[..slash] : slash == 0 && path.Length > 1 ? "/" : null;

    public static bool IsInside(string path, string folder) =>
        path.Length > folder.Length && path[folder.Length] == '/' && path.StartsWith(folder, StringComparison.Ordinal);

    public bool IsFile(string path) => Lookup(path) is { IsFolder: false };

    public bool IsFolder(string path) => Lookup(path) is { IsFolder: true };

    /// <summary>A link that leads back into itself has no real path, and ends as one that names nothing.</summary>
    public string RealPath(string path)
    {
        var linksLeft = MaxLinks;
        return RealPath(path, ref linksLeft);
    }

    /// <summary>The files below a folder, relative to it and sorted, without dot files and <c>node_modules</c>.</summary>
    public List<string> FilesUnder(string folder, bool includesDotFiles = false)
    {
        var root = new Branch(folder, "", RealPath(folder), null);
        Workers.Explore([root], branch => Fill(branch, includesDotFiles));
        var files = new List<string>();
        root.AddFilesTo(files);
        return files;
    }

    /// <summary>Gives the branch its entries, and returns the folders among them.</summary>
    private List<Branch> Fill(Branch branch, bool includesDotFiles)
    {
        var folders = new List<Branch>();
        foreach (var (name, (isFolder, isLink)) in List(branch.Path))
        {
            if ((name[0] == '.' && !includesDotFiles) || name == "node_modules")
            {
                continue;
            }

            // A link that leads nowhere, or to a folder that holds it, counts for nothing.
            var target = isLink ? RealPath($"{branch.Path}/{name}") : null;
            if (!isFolder && (target is null || Lookup(target) is { IsLink: false }))
            {
                branch.Entries.Add((branch.Prefix + name, null));
            }
            else if (isFolder && (target is null || !branch.HasPassedThrough(target)))
            {
                var folder = new Branch($"{branch.Path}/{name}", $"{branch.Prefix}{name}/", target ?? $"{branch.RealPath.TrimEnd('/')}/{name}", branch);
                branch.Entries.Add((folder.Prefix, folder));
                folders.Add(folder);
            }
        }

        // With its slash, a folder sorts where its files will.
        branch.Entries.Sort(static (a, b) => string.CompareOrdinal(a.Relative, b.Relative));
        return folders;
    }

    private string RealPath(string path, ref int linksLeft)
    {
        if (_realPaths.TryGetValue(path, out var known))
        {
            return known;
        }

        var parent = ParentOf(path);
        var real = parent is null ? path : $"{RealPath(parent, ref linksLeft).TrimEnd('/')}{path[path.LastIndexOf('/')..]}";
        var isKnownToBePlain = parent is not null && _listings.ContainsKey(parent) && Lookup(path) is { IsLink: false };
        return _realPaths[path] = isKnownToBePlain ? real : FollowLinks(real, ref linksLeft);
    }

    private string FollowLinks(string path, ref int linksLeft)
    {
        try
        {
            return new FileInfo(path).LinkTarget is null || linksLeft-- <= 0 ? path : RealPath(Normalize(File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName), ref linksLeft);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return path;
        }
    }

    private Entry? Lookup(string path) =>
        ParentOf(path) is { } parent && List(parent).GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(path.AsSpan(path.LastIndexOf('/') + 1), out var entry) ? entry : null;

    private Dictionary<string, Entry> List(string folder) => _listings.GetOrAdd(folder, static folder =>
    {
        var entries = new Dictionary<string, Entry>();

        // On Windows, `C:` alone is the current folder of that drive.
        FolderEntries.Visit(folder.EndsWith(':') ? folder + "/" : folder, (name, isFolder, isLink) => entries[name.ToString()] = new Entry(isFolder, isLink));
        return entries;
    });

    private readonly record struct Entry(bool IsFolder, bool IsLink);

    private sealed record Branch(string Path, string Prefix, string RealPath, Branch? Parent)
    {
        public List<(string Relative, Branch? Folder)> Entries { get; } = [];

        public bool HasPassedThrough(string real) => real == "/" || real == RealPath || IsInside(RealPath, real) || Parent?.HasPassedThrough(real) == true;

        public void AddFilesTo(List<string> files)
        {
            foreach (var (relative, folder) in Entries)
            {
                if (folder is null)
                {
                    files.Add(relative);
                }
                else
                {
                    folder.AddFilesTo(files);
                }
            }
        }
    }
}
