namespace Bellows.Workspace.Files;

[Flags]
internal enum GlobOptions
{
    None = 0,

    /// <summary>Wildcards match names that start with a dot.</summary>
    Dot = 1,

    /// <summary>Braces, groups and a leading <c>!</c> are ordinary text, as in <c>.gitignore</c>.</summary>
    Plain = 2,
}

/// <summary>A pattern for paths with forward slashes, with the syntax of minimatch.</summary>
internal sealed class Glob
{
    private readonly NamePattern[][] _choices;
    private readonly bool _matchesDots;
    private readonly bool _isNegated;

    // Text that every match holds, which turns most paths away with one vector scan.
    private readonly string _required = "";
    private readonly string _ending = "";

    public Glob(string pattern, GlobOptions options = GlobOptions.None)
    {
        Pattern = pattern;
        _matchesDots = options.HasFlag(GlobOptions.Dot);
        var isPlain = options.HasFlag(GlobOptions.Plain);
        while (!isPlain && pattern.StartsWith('!') && !pattern.StartsWith("!(", StringComparison.Ordinal))
        {
            (pattern, _isNegated) = (pattern[1..], !_isNegated);
        }

        var patterns = isPlain || !pattern.Contains('{') ? [pattern] : BraceExpansion.Expand(pattern);
        _choices = new NamePattern[patterns.Count][];
        for (var i = 0; i < _choices.Length; i++)
        {
            var names = new List<NamePattern>();
            var parts = patterns[i].Split('/');
            for (var j = 0; j < parts.Length; j++)
            {
                var adds = parts[j] != "." && (parts[j] != "" || j == 0) && !(parts[j] == "**" && j > 0 && parts[j - 1] == "**");
                if (adds)
                {
                    names.Add(new NamePattern(parts[j], allowsGroups: !isPlain));
                }
            }

            _choices[i] = [.. names];
            _required = _choices.Length == 1 ? names.Find(name => name.Literal is not null)?.Literal ?? "" : "";
            _ending = _choices.Length == 1 && names is [.., var last] ? last.Ending : "";
        }
    }

    public string Pattern { get; }

    public static string Escape(string path) => string.Concat(path.Select(c => @"\*?[]{}()!".Contains(c) ? $"\\{c}" : c.ToString()));

    /// <summary>The folders that every match lies under, each empty or ending in a slash.</summary>
    public IEnumerable<string> Roots() =>
        _choices.Select(names => string.Concat(names.SkipLast(1).TakeWhile(name => name.Literal is not null).Select(name => name.Literal + "/"))).Distinct();

    /// <summary>As in micromatch, <c>a/**</c> matches <c>a</c> too.</summary>
    public bool IsMatch(ReadOnlySpan<char> path) =>
        (path.TrimEnd('/').EndsWith(_ending) && path.Contains(_required, StringComparison.Ordinal) && MatchAny(path, isFolder: false)) != _isNegated;

    /// <summary>Whether something under this folder could match.</summary>
    public bool MayMatchUnder(ReadOnlySpan<char> folder) => _isNegated || MatchAny(folder, isFolder: true);

    private bool MatchAny(ReadOnlySpan<char> path, bool isFolder)
    {
        while (path.StartsWith("./"))
        {
            path = path[2..];
        }

        foreach (var names in _choices)
        {
            if (Match(names, path, isFolder))
            {
                return true;
            }
        }

        return false;
    }

    private bool Match(ReadOnlySpan<NamePattern> names, ReadOnlySpan<char> path, bool isFolder)
    {
        while (!path.IsEmpty)
        {
            if (names.IsEmpty)
            {
                return false;
            }

            var pattern = names[0];
            if (pattern.IsGlobStar && names.Length == 1 && !path.StartsWith('.') && !path.Contains("/.", StringComparison.Ordinal))
            {
                return true;
            }

            if (pattern.IsGlobStar && Match(names[1..], path, isFolder))
            {
                return true;
            }

            var slash = path.IndexOf('/');
            var name = slash < 0 ? path : path[..slash];
            var isHidden = name.StartsWith('.') && pattern.Literal is null && (name is "." or ".." || !(_matchesDots || pattern.StartsWithDot));
            if (isHidden || !(pattern.IsGlobStar || pattern.IsMatch(name)))
            {
                return false;
            }

            path = slash < 0 ? default : path[(slash + 1)..];
            names = pattern.IsGlobStar ? names : names[1..];
        }

        return isFolder ? !names.IsEmpty : names is [] or [{ IsGlobStar: true }];
    }
}
