using System.Collections.Concurrent;
using System.IO.Enumeration;

namespace Bellows.Workspace.Files;

/// <summary>The file system as one build sees it: each folder is listed once. Paths are absolute, with forward slashes.</summary>
internal sealed class DiskView
{
    private static readonly EnumerationOptions AllEntries = new() { AttributesToSkip = 0 };

    private readonly ConcurrentDictionary<string, Dictionary<string, bool>> _listings = new();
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

    public bool IsFile(string path) => Lookup(path) == false;

    public bool IsFolder(string path) => Lookup(path) == true;

    public string RealPath(string path)
    {
        if (_realPaths.TryGetValue(path, out var known))
        {
            return known;
        }

        var real = ParentOf(path) is { } parent ? $"{RealPath(parent).TrimEnd('/')}{path[path.LastIndexOf('/')..]}" : path;
        return _realPaths[path] = FollowLinks(real);
    }

    /// <summary>The files below a folder, relative to it and sorted, without dot files and <c>node_modules</c>.</summary>
    public List<string> FilesUnder(string folder, bool includesDotFiles = false)
    {
        var files = new List<string>();
        var ancestors = new HashSet<string>();
        Walk(folder, "");
        files.Sort(StringComparer.Ordinal);
        return files;

        void Walk(string current, string prefix)
        {
            var real = RealPath(current);
            if (!ancestors.Add(real))
            {
                return;
            }

            foreach (var (name, isFolder) in List(current))
            {
                if ((name[0] == '.' && !includesDotFiles) || name == "node_modules")
                {
                    continue;
                }

                if (isFolder)
                {
                    Walk($"{current}/{name}", $"{prefix}{name}/");
                }
                else
                {
                    files.Add(prefix + name);
                }
            }

            ancestors.Remove(real);
        }
    }

    private string FollowLinks(string path)
    {
        try
        {
            return new FileInfo(path).LinkTarget is null ? path : RealPath(Normalize(File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return path;
        }
    }

    private bool? Lookup(string path) =>
        ParentOf(path) is { } parent && List(parent).GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(path.AsSpan(path.LastIndexOf('/') + 1), out var isFolder) ? isFolder : null;

    private Dictionary<string, bool> List(string folder) => _listings.GetOrAdd(folder, static folder =>
    {
        var entries = new Dictionary<string, bool>();
        try
        {
            if (Directory.Exists(folder))
            {
                foreach (var (name, isFolder) in new FileSystemEnumerable<(string, bool)>(folder, static (ref entry) => (entry.FileName.ToString(), entry.IsDirectory), AllEntries))
                {
                    entries[name] = isFolder;
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // What cannot be listed cannot be imported, and the import is where that is reported.
        }

        return entries;
    });
}
