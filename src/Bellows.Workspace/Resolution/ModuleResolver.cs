using System.Collections.Concurrent;
using Bellows.Workspace.Addons;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;

namespace Bellows.Workspace.Resolution;

/// <summary>At most one member is set. With none, Ember has no say and the bundler's own rules apply.</summary>
/// <param name="Id">A file, or a generated module.</param>
/// <param name="RetryFrom">The bundler's rules apply, but as if this file were the importer.</param>
internal readonly record struct Resolved(string? Id = null, string? RetryFrom = null, string? Error = null);

/// <summary>The ways in which Ember's imports differ from Node's.</summary>
internal sealed class ModuleResolver
{
    private static readonly string[] MainFields = ["browser", "module", "main"];

    private readonly Project _project;
    private readonly Dictionary<string, (Package Package, string Target)> _renamedModules = [];
    private readonly Dictionary<string, string> _renamedPackages = [];
    private readonly List<Addon> _withForeignNames = [];
    private readonly ConcurrentDictionary<(Package?, bool, string), Resolved> _bare = new();

    public ModuleResolver(Project project)
    {
        _project = project;
        foreach (var package in project.Graph.ByPrecedence.Concat(project.EmberSource is { } ember ? [ember] : []))
        {
            foreach (var (name, target) in package.Meta.Member("renamed-modules").TextMembers())
            {
                var bare = ProjectSettings.WithoutModuleExtension(name) ?? name;
                _renamedModules.TryAdd(name, (package, target));
                _renamedModules.TryAdd(bare, (package, target));
                _renamedModules.TryAdd(bare.EndsWith("/index", StringComparison.Ordinal) ? bare[..^6] : bare, (package, target));
            }

            foreach (var (name, target) in package.Meta.Member("renamed-packages").TextMembers())
            {
                _renamedPackages.TryAdd(name, target);
            }

            if (project.AddonOf(package) is { } addon && addon.ModuleFolders.Exists(folder => folder.Prefix == ""))
            {
                _withForeignNames.Add(addon);
            }
        }
    }

    public Resolved Resolve(string specifier, string? importer)
    {
        var suffixAt = specifier.IndexOf('?');
        var path = suffixAt < 0 ? specifier : specifier[..suffixAt];
        importer = importer is null or ['\0', ..] || !Path.IsPathRooted(importer) ? null : importer.Split('?')[0];
        var owner = importer is null ? _project.App : _project.OwnerOf(importer);
        var nameInApp = importer is null ? null : _project.AppTree.NameOfAddonFile(importer);
        var resolved = path is ['.', ..] && importer is not null ? ResolveRelative(path, importer, owner, nameInApp)
            : Package.NameIn(path) is { } name ? _bare.GetOrAdd((owner, nameInApp is not null, path), _ => ResolveBare(path, name, owner, nameInApp is not null))
            : default;
        if (resolved is { Id: null, RetryFrom: null, Error: null } && path is not ['.' or '/', ..] && owner is not null && (importer is null || !DiskView.IsInside(importer, owner.Root)))
        {
            return new Resolved(RetryFrom: $"{owner.Root}/package.json");
        }

        return suffixAt >= 0 && resolved.Id is { } id ? new Resolved(id + specifier[suffixAt..]) : resolved;
    }

    /// <summary>A file of an addon, by the specifier that reaches it from outside.</summary>
    public string? FindInPackage(Package package, string specifier, string name)
    {
        if (_project.AddonOf(package) is { Package.IsV2Addon: false } addon)
        {
            // Embroider moves what an addon emits outside its own name into its package.
            var stray = specifier.Length > name.Length ? specifier[(name.Length + 1)..] : null;
            return FindInFolders(addon, specifier)
                ?? FindInFolders(addon, addon.ModuleName + specifier[name.Length..])
                ?? (stray is null ? null : FindInFolders(addon, stray));
        }

        var subpath = "." + specifier[name.Length..];
        var targets = package.Json.Member("exports") is var exports && exports.Exists() ? PackageExports.TargetsOf(exports, subpath, _project.Settings.Conditions)
            : subpath != "." ? [subpath]
            : [MainFields.Select(field => package.Json.Member(field).Text()).FirstOrDefault(main => main is not null) ?? "index"];
        var found = targets.Select(target => _project.FindModule(DiskView.Join(package.Root, target))).FirstOrDefault(file => file is not null);
        return exports.Exists() ? found : ForBrowser(package, found);
    }

    /// <summary>The file that the map in <c>browser</c> puts in a file's place. One that it turns off is left to the bundler.</summary>
    private string? ForBrowser(Package? package, string? file)
    {
        if (package is null || file is null)
        {
            return file;
        }

        foreach (var entry in package.Json.Member("browser").Members())
        {
            if (_project.FindModule(DiskView.Join(package.Root, entry.Name)) == file)
            {
                return entry.Value.Text() is { } other ? _project.FindModule(DiskView.Join(package.Root, other)) : null;
            }
        }

        return file;
    }

    /// <summary>The files under the folder that a computed specifier starts with. The relative ones of the app and of v1 addons are left to the bundler.</summary>
    public IEnumerable<(string Name, string File)> ListFolder(string specifier, string importer)
    {
        if (_project.Settings.IgnoresFolder(specifier, DiskView.ParentOf(importer)!))
        {
            return [];
        }

        var owner = _project.OwnerOf(importer);
        var folder = specifier is ['.', ..] ? (_project.FollowsConventions(owner) ? null : DiskView.Join(DiskView.ParentOf(importer)!, specifier))
            : owner is not null && Package.NameIn(specifier) is { } name && _project.Packages.Resolve(name, owner) is { } package && !_project.FollowsConventions(package) ? FolderIn(package, "." + specifier[name.Length..])
            : null;
        return folder is null ? [] : _project.Disk.FilesUnder(folder.TrimEnd('/')).Select(file => (file, $"{folder.TrimEnd('/')}/{file}"));
    }

    private string FolderIn(Package package, string subpath) =>
        DiskView.Join(package.Root, PackageExports.TargetsOf(package.Json.Member("exports"), subpath + "any.js", _project.Settings.Conditions) is [var target, ..] ? target + "/.." : subpath);

    /// <summary>Packages that addons may import without depending on them, since the app provides them.</summary>
    private static bool IsProvidedByApp(string name) =>
        name is "@glimmer/component" or "@glimmer/tracking" or "@ember/string" or "@embroider/macros" or "ember-source" or "@ember-data/store" or "ember-data" or "@ember-data/model";

    private Resolved ResolveRelative(string specifier, string importer, Package? owner, string? nameInApp)
    {
        var path = DiskView.Join(DiskView.ParentOf(importer)!, specifier);
        var logical = nameInApp is null ? path : _project.BesideAppFile(nameInApp, specifier);
        var inApp = DiskView.IsInside(logical, _project.AppFolder) ? FindInApp(logical[(_project.AppFolder.Length + 1)..]) : null;
        return new Resolved(inApp ?? FindFromTests(path, importer) ?? ForBrowser(owner?.IsV2Addon == true ? owner : null, _project.FindModule(path)));
    }

    /// <summary>With an AMD loader the tests lie inside the app, so the folder above them is the app's.</summary>
    private string? FindFromTests(string path, string importer)
    {
        var root = _project.App.Root;
        var tests = $"{root}/tests";
        var leavesTests = DiskView.IsInside(importer, tests) && DiskView.IsInside(path, root) && !DiskView.IsInside(path, tests);
        return _project.Settings.IsClassic && leavesTests ? FindInApp(path[(root.Length + 1)..]) : null;
    }

    private string? FindInApp(string name)
    {
        if (_project.Settings.IsClassic && name is "config/environment" or "config/environment.js")
        {
            return GeneratedModules.Config;
        }

        return _project.FindModule($"{_project.AppFolder}/{name}")
            ?? _project.AppTree.Find(name)
            ?? (_project.Settings.IsForWebpack ? FindInWebpackPackage(name) : null);
    }

    /// <summary>For webpack, Embroider makes one package of the app, its tests and all that is published.</summary>
    private string? FindInWebpackPackage(string name)
    {
        var root = _project.App.Root;
        var own = name.StartsWith("tests/", StringComparison.Ordinal) ? $"{root}/{name}" : $"{root}/public/{name}";
        return _project.FindModule(own)
            ?? _project.Addons.SelectMany(addon => addon.PublicFiles()).LastOrDefault(file => file.Url == name).File;
    }

    private Resolved ResolveBare(string specifier, string name, Package? owner, bool joinsApp)
    {
        if (name == "@embroider/virtual")
        {
            return new Resolved(ResolveVirtual(specifier[name.Length..]));
        }

        var isApp = owner == _project.App;
        var isDeclared = owner?.DependsOn(name, includesDevelopment: isApp) == true;
        if (!isDeclared && (name == _project.ModulePrefix || name == _project.App.Name) && ResolveInApp(specifier, name) is { } inApp)
        {
            return new Resolved(inApp);
        }

        var dependency = owner is null ? null : name == owner.Name ? owner : _project.Packages.Resolve(name, owner);

        // Ember ships its own copy of some packages, and one of the same name on npm only holds their types.
        var hasOwnCode = isDeclared && dependency is not null && (!dependency.IsAddon || dependency.IsV2Addon);
        if (!hasOwnCode && FindRenamed(specifier, name, owner) is { } renamed)
        {
            return new Resolved(renamed);
        }

        var isLoose = joinsApp || _project.FollowsConventions(owner) || IsProvidedByApp(name);

        // In a classic build only ember-auto-import objects to a devDependency; without it, the app's copy serves.
        var mayUseAppsCopy = joinsApp || IsProvidedByApp(name) || (_project.Settings.IsClassic && isLoose && owner?.Lists("dependencies", "ember-auto-import") == false);

        // For webpack, Embroider lets a v1 addon import whatever can be found.
        var isFoundAnyway = _project.Settings.IsForWebpack && isLoose && dependency is not null;
        if (!isDeclared && !isApp && !isFoundAnyway && name != owner?.Name && owner is { IsAddon: true } && owner.Lists("devDependencies", name) && !(isLoose && _project.AddonNamed(name) is not null)
            && !(mayUseAppsCopy && _project.App.DependsOn(name, includesDevelopment: true)))
        {
            return new Resolved(Error: $"The addon {owner.Name} imports `{name}`, which is only one of its devDependencies\n   help: move `{name}` to the addon's dependencies or peerDependencies");
        }

        // Every copy of a v1 addon shares one namespace, so one copy serves all.
        var package = dependency is { IsAddon: true, IsV2Addon: false } || (isLoose && (dependency is null || (!isDeclared && name != owner?.Name)))
            ? _project.AddonNamed(name)?.Package ?? dependency
            : dependency;
        if (package is { IsAddon: true } && package != _project.App && FindInPackage(package, specifier, name) is { } file)
        {
            return new Resolved(file);
        }

        // What an addon emits under another name gives way to a package of that name, for those who depend on it.
        var isPlainImport = dependency is { IsAddon: false } && (isDeclared || (!isApp && !joinsApp && owner?.IsAddon == false));
        if (!isPlainImport && _withForeignNames.Select(addon => FindInFolders(addon, specifier)).FirstOrDefault(found => found is not null) is { } foreign)
        {
            return new Resolved(foreign);
        }

        // An old copy may make way for a newer one, as @ember/test-waiters 3 does for 4.
        if (package is { IsAddon: true, IsV2Addon: false } && FindInOtherCopy(package, specifier, name) is { } inOtherCopy)
        {
            return new Resolved(inOtherCopy);
        }

        // A v1 addon's main file is for Node. In the browser its name can only be an AMD module's.
        if (package is { IsAddon: true, IsV2Addon: false } && specifier == name && _project.Settings.IsClassic)
        {
            return new Resolved(GeneratedModules.AmdModule(specifier));
        }

        return dependency is null && joinsApp ? new Resolved(RetryFrom: $"{_project.App.Root}/package.json") : default;
    }

    private string? FindInOtherCopy(Package addon, string specifier, string name) => _project.Graph.ByPrecedence
        .Where(copy => copy != addon && copy.Name == addon.Name).Select(copy => FindInPackage(copy, specifier, name)).FirstOrDefault(file => file is not null);

    private string? ResolveInApp(string specifier, string name)
    {
        var rest = specifier[Math.Min(name.Length + 1, specifier.Length)..];
        return (_project.App.Json.Member("exports").Exists() ? FindInPackage(_project.App, specifier, name) : null)
            ?? (rest.StartsWith("tests/", StringComparison.Ordinal) ? _project.FindModule($"{_project.App.Root}/{rest}") : null)
            ?? FindInApp(rest);
    }

    private string? FindRenamed(string specifier, string name, Package? owner)
    {
        if (_renamedModules.TryGetValue(specifier, out var renamed) && Package.NameIn(renamed.Target) is { } targetName)
        {
            return FindInPackage(renamed.Package, renamed.Target, targetName);
        }

        if (_renamedPackages.TryGetValue(name, out var newName) && newName != name)
        {
            return ResolveBare(newName + specifier[name.Length..], newName, owner, joinsApp: true).Id;
        }

        return _project.AddonOf(_project.EmberSource) is { } ember ? FindInFolders(ember, specifier) : null;
    }

    private string? FindInFolders(Addon addon, string specifier)
    {
        foreach (var (prefix, folder) in addon.ModuleFolders)
        {
            var rest = prefix == "" ? "/" + specifier : specifier == prefix || DiskView.IsInside(specifier, prefix) ? specifier[prefix.Length..] : null;
            if (rest is not null && _project.FindModule(rest == "" ? folder + "/index" : folder + rest) is { } file)
            {
                return file;
            }
        }

        return null;
    }

    private string? ResolveVirtual(string rest) => rest.Split('/', 3) switch
    {
        [_, "compat-modules"] => GeneratedModules.AppModules,
        [_, "components", var name] => Invokables.FindComponent(_project, name),
        [_, "helpers" or "modifiers", _] => _project.AppTree.Find(rest[1..]),
        [_, "ambiguous", var name] => _project.AppTree.Find("helpers/" + name) ?? Invokables.FindComponent(_project, name),
        _ => null,
    };
}
