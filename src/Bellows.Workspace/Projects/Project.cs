using Bellows.Compiler;
using Bellows.Workspace.Addons;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Workspace.Projects;

/// <summary>An Ember app and its addons, as they are on disk at one moment.</summary>
internal sealed class Project
{
    private readonly Dictionary<Package, Addon> _addons = [];
    private readonly Dictionary<string, Addon> _addonsByName = [];
    private readonly List<(string Folder, Package Owner)> _builtFolders = [];

    public Project(ProjectSettings settings)
    {
        Settings = settings;
        Packages = new PackageCache(Disk);
        App = Packages.At(DiskView.Normalize(settings.Root))
            ?? throw new ProjectException($"There is no package.json in {settings.Root}", "run this in an Ember project, or name its folder");
        ModulePrefix = settings.ModulePrefix ?? App.Name;
        Graph = new AddonGraph(Packages, App, settings.Json.Member("disabledAddons").Texts().ToHashSet());
        foreach (var package in Graph.ByPrecedence)
        {
            var trees = settings.Json.Member("addonTrees").Member(package.Root);
            var addon = _addons[package] = new Addon(Disk, package, trees);
            _addonsByName.TryAdd(package.Name, addon);
            _addonsByName.TryAdd(addon.ModuleName, addon);
            _builtFolders.AddRange(trees.Member("built").TextMembers().Select(tree => (Disk.RealPath(tree.Value), package)));
        }

        var exported = PackageExports.TargetsOf(App.Json.Member("exports"), "./app.js", settings.Conditions);
        AppFolder = Disk.RealPath(DiskView.Join(App.Root, settings.Json.Member("appFolder").Text() ?? (exported is [var target, ..] ? target + "/.." : "app")));
        AppTree = new AppTree(Disk, AppFolder, Graph.ByPrecedence.Select(package => _addons[package]));
        EmberSource = Packages.Resolve("ember-source", App);
    }

    public ProjectSettings Settings { get; }

    public DiskView Disk { get; } = new();

    public PackageCache Packages { get; }

    public Package App { get; }

    public string ModulePrefix { get; }

    public string AppFolder { get; }

    public AppTree AppTree { get; }

    public AddonGraph Graph { get; }

    public IEnumerable<Addon> Addons => Graph.InLoadOrder.Select(package => _addons[package]);

    public Package? EmberSource { get; }

    public EmberVersion Ember => EmberVersion.Parse(EmberSource?.Version ?? "")
        ?? throw new ProjectException($"ember-source is not installed in {App.Root}", "install the project's packages first");

    /// <summary>The folder of pods, relative to the app, with a trailing slash; null without <c>podModulePrefix</c>.</summary>
    public string? PodFolder => Settings.PodModulePrefix is { Length: > 0 } prefix ? (prefix + "/")[Math.Min(ModulePrefix.Length + 1, prefix.Length + 1)..] : null;

    public Addon? AddonOf(Package? package) => package is null ? null : _addons.GetValueOrDefault(package);

    /// <summary>Where a relative import leads from a file that an addon merges into the app under this name.</summary>
    public string BesideAppFile(string name, string specifier) => DiskView.Join($"{AppFolder}/{name}/..", specifier);

    public Addon? AddonNamed(string name) => _addonsByName.GetValueOrDefault(name);

    /// <summary>The package that a file belongs to, also when a hook wrote the file elsewhere.</summary>
    public Package? OwnerOf(string file)
    {
        foreach (var (folder, owner) in _builtFolders)
        {
            if (DiskView.IsInside(file, folder))
            {
                return owner;
            }
        }

        return DiskView.IsInside(file, AppFolder) ? App : DiskView.ParentOf(file) is { } parent ? Packages.OwnerOfFolder(parent) : null;
    }

    /// <summary>The app and v1 addons are written to Ember's conventions; other packages say all that they need.</summary>
    public bool FollowsConventions(Package? package) => package == App || (package is { IsV2Addon: false, Name: not "ember-source" } && _addons.ContainsKey(package));

    /// <summary>The path to show for a file.</summary>
    public string Display(string file) => DiskView.IsInside(file, App.Root) ? file[(App.Root.Length + 1)..] : file;

    /// <summary>The file that a path without its extension, or a folder with an index, stands for.</summary>
    public string? FindModule(string path)
    {
        return Disk.IsFile(path) ? path : WithExtension(path) ?? WithExtension(path + "/index")
            ?? (path.EndsWith(".js", StringComparison.Ordinal) ? WithExtension(path[..^3]) : null);

        string? WithExtension(string stem) => ProjectSettings.ModuleExtensions.Select(extension => stem + extension).FirstOrDefault(Disk.IsFile);
    }
}
