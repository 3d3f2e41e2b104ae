using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Workspace.Output;

/// <summary>Knows which files are somebody's work. Every path here is a real one.</summary>
internal sealed class ProjectFiles
{
    private static readonly string[] VersionControl = [".git", ".hg", ".jj", ".svn"];

    /// <summary>No Ember project has a use for output in these.</summary>
    private static readonly string[] SourceFolderNames =
        ["app", "addon", "addon-test-support", "config", "tests", "vendor"];

    /// <summary>These mostly hold a package's own files, but some teams build into them.</summary>
    private static readonly string[] UsualFolderNames =
    [
        .. SourceFolderNames, ".github", ".yarn", "blueprints", "demo-app", "ember-electron", "lib", "mirage",
        "patches", "public", "scripts", "server", "src", "translations", "types", "unpublished-development-types",
    ];

    private readonly Lazy<HashSet<string>> _inputs;
    private readonly Lazy<HashSet<string>> _linked;
    private readonly Dictionary<string, string> _owners = [];
    private readonly GitIndex _git = new();

    /// <param name="sources">Folders of sources besides the usual ones.</param>
    /// <param name="inputs">The files and folders that the command read.</param>
    public ProjectFiles(string root, IEnumerable<string> sources, IEnumerable<string> inputs)
    {
        Root = RealPaths.Of(root);

        // A folder that holds the project, such as the addon around a test app, is no source folder of it.
        SourceFolders =
        [
            .. ConfiguredFolders(Root).Concat(sources)
                .Select(folder => RealPaths.Of(Path.Combine(Root, folder)))
                .Where(folder => !RealPaths.IsWithin(Root, folder)),
        ];
        _inputs = new(() => PlacesOf(inputs));
        _linked = new(() => new(LinkTargets(), RealPaths.Comparer));
    }

    public string Root { get; }

    public string[] SourceFolders { get; }

    public static bool IsCode(string file) =>
        IsUncompiled(file) || Path.GetExtension(file) is ".js" or ".mjs" or ".cjs" or ".ts" or ".css";

    /// <summary>A build's own package.json, such as FastBoot's, names no Ember.</summary>
    public static bool IsEmberProject(string folder) =>
        ManifestIn(folder) is { } package
        && (package.IsAddon || package.DependsOn("ember-source", includesDevelopment: true));

    public bool IsInput(string path) => _inputs.Value.Contains(path);

    public bool IsInSourceFolder(string path) =>
        Array.Exists(SourceFolders, folder => RealPaths.IsWithin(path, folder));

    public bool IsVersionControl(string path) => NamesApartFromRoot(path).Any(VersionControl.Contains);

    public bool IsInstalled(string path) => NamesApartFromRoot(path).Contains("node_modules", RealPaths.Comparer);

    /// <summary>Why the file may be somebody's work. Null if nothing says so.</summary>
    public string? ClaimOn(string file)
    {
        if (IsInstalled(file))
        {
            var isCached = file.Contains("/node_modules/.cache/", StringComparison.Ordinal);
            return isCached ? null : "belongs to an installed package";
        }

        var owner = OwnerOf(DiskView.ParentOf(file)!);
        var names = RealPaths.IsWithin(file, owner) ? file[owner.Length..].TrimStart('/').Split('/') : [];
        if (Path.GetFileName(file) == "package.json" || (names is [var name] && IsConfig(name)))
        {
            return "is one of a project's own files";
        }

        var isInUsualFolder = names is [var top, _, ..] && UsualFolderNames.Contains(top, RealPaths.Comparer);
        if (isInUsualFolder || IsUncompiled(file) || IsUnderAny(file, _inputs.Value) || IsUnderAny(file, _linked.Value))
        {
            return "is a source file";
        }

        return _git.Tracks(file) ? "is tracked by Git" : null;
    }

    private static bool IsUncompiled(string file) => Path.GetExtension(file) switch
    {
        ".hbs" or ".handlebars" or ".gjs" or ".gts" or ".scss" or ".sass" or ".less" => true,
        ".ts" or ".mts" => !Path.GetFileNameWithoutExtension(file).Contains(".d", StringComparison.Ordinal),
        _ => false,
    };

    private static bool IsConfig(string name) =>
        name is ['.', ..] or "index.html" or "package-lock.json" or "testem.json" or "jsconfig.json" or "LICENSE"
        || name.StartsWith("tsconfig", StringComparison.Ordinal)
        || name.Contains(".config.", StringComparison.Ordinal)
        || Path.GetExtension(name) is ".md" or ".lock" or ".yaml" or ".yml"
        || IsCode(name);

    private static Package? ManifestIn(string folder)
    {
        try
        {
            return File.Exists($"{folder}/package.json") ? new Package(folder) : null;
        }
        catch (ProjectException)
        {
            // A command that needs it says what is wrong with it.
            return null;
        }
    }

    private static IEnumerable<string> ConfiguredFolders(string root)
    {
        if (!File.Exists($"{root}/package.json"))
        {
            return [];
        }

        var package = ManifestIn(root);
        var meta = package?.Meta ?? default;
        string[] usual = package is { IsV2Addon: true } ? [.. SourceFolderNames, "src"] : SourceFolderNames;
        return [.. usual, .. meta.Member("paths").Texts(), .. meta.Member("configPath").Texts()];
    }

    /// <summary>An input that is a link has two: its own, and its target's.</summary>
    private HashSet<string> PlacesOf(IEnumerable<string> inputs)
    {
        var places = new HashSet<string>(RealPaths.Comparer);
        var byFolder = inputs.Select(input => DiskView.Normalize(Path.Combine(Root, input))).GroupBy(DiskView.ParentOf);
        foreach (var group in byFolder.Where(group => group.Key is not null))
        {
            var folder = RealPaths.Of(group.Key!).TrimEnd('/');
            foreach (var path in group.Select(input => $"{folder}/{Path.GetFileName(input)}"))
            {
                places.UnionWith(RealPaths.IsLink(path) ? [path, RealPaths.Of(path)] : [path]);
            }
        }

        return places;
    }

    /// <summary>Where the links in the project's folders lead, and the links in those places.</summary>
    private IEnumerable<string> LinkTargets()
    {
        var seen = new HashSet<string>();
        var pending = new Queue<string>([.. SourceFolders, .. UsualFolderNames.Select(name => $"{Root}/{name}")]);
        while (pending.TryDequeue(out var path))
        {
            var real = RealPaths.Of(path);
            if (RealPaths.IsWithin(Root, real) || IsInstalled(real) || !seen.Add(real))
            {
                continue;
            }

            yield return real;
            var entries = FolderTree.List(real, name => Path.GetFileName(name) is "node_modules" or ".git");
            entries.FindAll(entry => entry.IsLink).ForEach(link => pending.Enqueue($"{real}/{link.Name}"));
        }
    }

    private bool IsUnderAny(string? path, HashSet<string> places) =>
        path is not null
        && !RealPaths.IsWithin(Root, path)
        && (places.Contains(path) || IsUnderAny(DiskView.ParentOf(path), places));

    /// <summary>The project may itself lie in <c>node_modules</c>, as when a Git dependency is prepared.</summary>
    private string[] NamesApartFromRoot(string path)
    {
        var names = path.Split('/');
        var shared = names.Zip(Root.Split('/')).TakeWhile(pair => pair.First == pair.Second).Count();
        return names[shared..];
    }

    /// <summary>The nearest package's folder, or else the root.</summary>
    private string OwnerOf(string folder)
    {
        if (!_owners.TryGetValue(folder, out var owner))
        {
            var isOwner = folder == Root || File.Exists($"{folder}/package.json");
            var parent = DiskView.ParentOf(folder);
            _owners[folder] = owner = isOwner ? folder : parent is null ? Root : OwnerOf(parent);
        }

        return owner;
    }
}
