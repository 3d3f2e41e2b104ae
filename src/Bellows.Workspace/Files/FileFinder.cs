namespace Bellows.Workspace.Files;

internal delegate bool NameFilter(ReadOnlySpan<char> name);

/// <summary>Finds the files that a glob or a folder names: shallow ones first, then by name.</summary>
internal sealed class FileFinder(string workingDirectory, NameFilter isWanted)
{
    private readonly string _readFrom = LinuxFiles.ShortestPrefix(workingDirectory);

    /// <summary>Files and folders to leave out.</summary>
    public Glob[] Excluded { get; init; } = [];

    /// <summary>Obeys the <c>.gitignore</c> files in the working directory and below it.</summary>
    public bool UsesGitIgnore { get; init; }

    /// <summary>Paths have forward slashes, and start as the pattern does.</summary>
    public List<string> Find(string pattern)
    {
        var isFolder = Directory.Exists(Path.Combine(workingDirectory, pattern));
        var glob = new Glob(isFolder ? Glob.Escape(pattern.Replace(Path.DirectorySeparatorChar, '/')) + "/**" : pattern);
        var found = new List<string>();
        foreach (var root in glob.Roots())
        {
            var folders = Start(root);
            Workers.Explore(folders, folder => Read(folder, glob));
            for (var i = 0; i < folders.Count; i++)
            {
                found.AddRange(folders[i].Files);
                folders.AddRange(folders[i].Folders);
            }
        }

        return found;
    }

    private static string RealPath(string path)
    {
        var folder = new DirectoryInfo(path);
        return folder.ResolveLinkTarget(returnFinalTarget: true) is { } target ? RealPath(target.FullName)
            : folder.Parent is { } parent ? Path.Join(RealPath(parent.FullName), folder.Name)
            : folder.FullName;
    }

    private static bool LoopsBack(string link, Folder from)
    {
        var target = Path.TrimEndingDirectorySeparator(RealPath(link)) + Path.DirectorySeparatorChar;
        for (var folder = from; folder is not null; folder = folder.Parent)
        {
            if ((RealPath(folder.FullPath) + Path.DirectorySeparatorChar).StartsWith(target, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    private List<Folder> Start(string root)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root.Length == 0 ? "." : root, workingDirectory));
        var relative = Path.GetRelativePath(workingDirectory, full).Replace(Path.DirectorySeparatorChar, '/');
        var isInside = !Path.IsPathRooted(relative) && relative != ".." && !relative.StartsWith("../", StringComparison.Ordinal);
        var (inner, ignore) = ("", (GitIgnore?)null);
        foreach (var name in isInside && relative != "." ? relative.Split('/') : [])
        {
            ignore = WithIgnoreFile(inner, ignore);
            if (IsExcluded(inner + name, ignore, isFolder: true))
            {
                return [];
            }

            inner += name + "/";
        }

        return Directory.Exists(full) ? [new Folder(full, root, inner, isInside, ignore, null)] : [];
    }

    private GitIgnore? WithIgnoreFile(string inner, GitIgnore? outer) =>
        UsesGitIgnore && SettingsFile.Read(Path.Join(workingDirectory, inner, ".gitignore"), "#") is { } text ? new GitIgnore(text, inner, outer) : outer;

    private bool IsExcluded(ReadOnlySpan<char> inner, GitIgnore? ignore, bool isFolder)
    {
        foreach (var glob in Excluded)
        {
            if (glob.IsMatch(inner))
            {
                return true;
            }
        }

        return ignore is not null && ignore.Ignores(inner, isFolder);
    }

    private List<Folder> Read(Folder folder, Glob glob)
    {
        var (files, folders, hasIgnoreFile) = (new List<string>(), new List<string>(), false);
        FolderEntries.Visit(folder is { IsInside: true, Inner: not "" } ? Path.Combine(_readFrom, folder.Inner) : folder.FullPath, Note);
        files.Sort(StringComparer.Ordinal);
        folders.Sort(StringComparer.Ordinal);
        var ignore = hasIgnoreFile && folder.IsInside ? WithIgnoreFile(folder.Inner, folder.Ignore) : folder.Ignore;
        foreach (var name in files)
        {
            var (path, inner) = folder.PathsOf(name);
            if (glob.IsMatch(path) && !IsExcluded(inner, ignore, isFolder: false))
            {
                folder.Files.Add(path);
            }
        }

        foreach (var name in folders)
        {
            var (shown, within) = folder.PathsOf(name + "/");
            if (glob.MayMatchUnder(shown.AsSpan(..^1)) && !IsExcluded(within.AsSpan(..^1), ignore, isFolder: true))
            {
                folder.Folders.Add(new Folder(name, shown, within, folder.IsInside, ignore, folder));
            }
        }

        return folder.Folders;

        void Note(ReadOnlySpan<char> name, bool isFolder, bool isLink)
        {
            if (isFolder ? !isLink || !LoopsBack(Path.Join(folder.FullPath, name), folder) : isWanted(name))
            {
                (isFolder ? folders : files).Add(name.ToString());
            }

            hasIgnoreFile |= name is ".gitignore";
        }
    }

    /// <summary><paramref name="Shown"/> starts as the pattern does; <paramref name="Inner"/> is what exclusions are matched with.</summary>
    private sealed record Folder(string Name, string Shown, string Inner, bool IsInside, GitIgnore? Ignore, Folder? Parent)
    {
        /// <summary>The name of a folder without a parent is its full path.</summary>
        public string FullPath => Parent is null ? Name : Path.Join(Parent.FullPath, Name);

        public List<string> Files { get; } = [];

        public List<Folder> Folders { get; } = [];

        public (string Shown, string Inner) PathsOf(string name) => Shown + name is var shown && Shown == Inner ? (shown, shown) : (shown, Inner + name);
    }
}
