namespace Bellows.Workspace.Files;

/// <summary>Where a path leads now, whether or not a file is there. Results have forward slashes.</summary>
internal static class RealPaths
{
    private const int MaxLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>The usual file systems of macOS and Windows take <c>APP</c> for <c>app</c>.</summary>
    public static StringComparison Comparison =>
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    public static StringComparer Comparer => StringComparer.FromComparison(Comparison);

    /// <summary>Follows links name by name, as the system does. A circle of links ends at one of them.</summary>
    public static string Of(string path)
    {
        var full = Path.GetFullPath(path);
        var real = Path.GetPathRoot(full)!;
        var pending = new Stack<string>();
        Push(full[real.Length..]);
        for (var links = 0; pending.TryPop(out var name);)
        {
            var next = Path.GetFullPath(Path.Join(real, name));
            if (links == MaxLinks || TargetOf(next) is not { } target)
            {
                real = next;
                continue;
            }

            links++;
            var targetRoot = Path.GetPathRoot(target) ?? "";
            real = targetRoot == "" ? real : targetRoot;
            Push(target[targetRoot.Length..]);
        }

        return DiskView.Normalize(real);

        void Push(string names)
        {
            foreach (var name in names.Split(Separators, StringSplitOptions.RemoveEmptyEntries).Reverse())
            {
                pending.Push(name);
            }
        }
    }

    /// <summary>The real place of the entry itself, which may be a link.</summary>
    public static string OfEntry(string path)
    {
        var full = DiskView.Normalize(path);
        return Path.GetDirectoryName(full) is { } parent ? DiskView.Join(Of(parent), Path.GetFileName(full)) : full;
    }

    /// <summary>Whether the path is the folder, or lies inside it.</summary>
    public static bool IsWithin(string path, string folder) =>
        path.StartsWith(folder, Comparison)
        && (path.Length == folder.Length || path[folder.Length] == '/' || folder.EndsWith('/'));

    public static bool IsLink(string path) => TargetOf(path) is not null;

    private static string? TargetOf(string path)
    {
        try
        {
            return new FileInfo(path).LinkTarget;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
