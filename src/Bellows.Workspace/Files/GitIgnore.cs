namespace Bellows.Workspace.Files;

/// <summary>The <c>.gitignore</c> files that apply in one folder. It is asked about a folder before what the folder holds.</summary>
internal sealed class GitIgnore
{
    private readonly List<Entry> _entries = [];
    private readonly string _folder;
    private readonly GitIgnore? _outer;

    /// <summary><paramref name="folder"/> is empty or ends in a slash, and starts every path that is asked about.</summary>
    public GitIgnore(string text, string folder, GitIgnore? outer)
    {
        (_folder, _outer) = (folder, outer);
        foreach (var written in text.Split('\n'))
        {
            var line = written.TrimEnd('\r', ' ');
            line += line.EndsWith('\\') ? " " : "";
            var isException = line.StartsWith('!');
            var pattern = line[(isException ? 1 : 0)..].TrimEnd('/');
            if (pattern.Length > 0 && line[0] != '#')
            {
                var whole = pattern.EndsWith("/**", StringComparison.Ordinal) ? pattern + "/*" : pattern;
                _entries.Add(new Entry(new Glob(whole.TrimStart('/'), GlobOptions.Dot | GlobOptions.Plain), isException, line.EndsWith('/'), pattern.Contains('/')));
            }
        }
    }

    public bool Ignores(ReadOnlySpan<char> path, bool isFolder)
    {
        var name = path[(path.LastIndexOf('/') + 1)..];
        for (var i = _entries.Count - 1; i >= 0; i--)
        {
            var entry = _entries[i];
            if ((isFolder || !entry.IsForFolders) && entry.Glob.IsMatch(entry.IsAnchored ? path[_folder.Length..] : name))
            {
                return !entry.IsException;
            }
        }

        return _outer?.Ignores(path, isFolder) ?? false;
    }

    private sealed record Entry(Glob Glob, bool IsException, bool IsForFolders, bool IsAnchored);
}
