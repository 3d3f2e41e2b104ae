using System.Text.Json;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Workspace.Addons;

/// <summary>What an addon of either format gives to the app.</summary>
internal sealed class Addon
{
    private readonly DiskView _disk;
    private readonly JsonElement _trees;

    /// <param name="trees">What a v1 addon's hooks made of its folders; see <c>AddonTrees</c> in the JavaScript host.</param>
    public Addon(DiskView disk, Package package, JsonElement trees)
    {
        (_disk, Package, _trees) = (disk, package, trees);
        ModuleName = trees.Member("moduleName").Text() ?? package.Name;
        if (package.IsV2Addon)
        {
            return;
        }

        AppFolder = Folder("app", "app");
        if (package.Name == "ember-source")
        {
            // Before it became a v2 addon, Ember kept its modules here, under their import names.
            ModuleFolders.AddRange([("", $"{package.Root}/dist/packages"), ("", $"{package.Root}/dist/dependencies")]);
            return;
        }

        AddModules("addonTestSupport", "addon-test-support", $"{ModuleName}/test-support");
        AddModules("addon", "addon", ModuleName);
    }

    public Package Package { get; }

    /// <summary>The name that a v1 addon's modules are imported by.</summary>
    public string ModuleName { get; }

    /// <summary>A v1 addon's modules: each folder holds those whose names start with the prefix.</summary>
    public List<(string Prefix, string Folder)> ModuleFolders { get; } = [];

    /// <summary>A v1 addon's <c>app/</c>.</summary>
    public string? AppFolder { get; }

    /// <summary>The files that join the app's, by their path inside the app.</summary>
    public IEnumerable<(string InApp, string File)> AppFiles() => Package.IsV2Addon
        ? Package.Meta.Member("app-js").TextMembers().Select(entry => (entry.Key.StartsWith("./", StringComparison.Ordinal) ? entry.Key[2..] : entry.Key, DiskView.Join(Package.Root, entry.Value)))
        : FilesOf(AppFolder);

    /// <summary>The files that are served as they are, by their path inside the output.</summary>
    public IEnumerable<(string Url, string File)> PublicFiles()
    {
        if (Package.IsV2Addon)
        {
            return Package.Meta.Member("public-assets").TextMembers().Select(entry => (InsideOutput(entry.Value), DiskView.Join(Package.Root, entry.Key)));
        }

        var prefix = IsBuilt("public") ? "" : ModuleName + "/";
        return FilesOf(Folder("public", "public"), includesDotFiles: true).Select(entry => (prefix + entry.Relative, entry.File));
    }

    /// <summary>The stylesheets that join <c>vendor.css</c>.</summary>
    public IEnumerable<string> VendorStyles()
    {
        if (Package.IsV2Addon)
        {
            return Listed("implicit-styles");
        }

        // ember-cli-sass compiles one entry, and drops the files beside it.
        var files = FilesOf(Folder("addonStyles", "addon/styles")).ToList();
        var sass = files.Find(entry => entry.Relative == "addon.scss").File ?? files.Find(entry => entry.Relative == "addon.sass").File;
        var keepsCss = sass is null || !Package.Lists("dependencies", "ember-cli-sass");
        return files.Select(entry => entry.File).Where(file => file == sass || (keepsCss && file.EndsWith(".css", StringComparison.Ordinal)));
    }

    /// <summary>Stylesheets that the app's own can import, as if they were in <c>app/styles</c>.</summary>
    public string? AppStylesFolder => Package.IsV2Addon ? null : Folder("styles", "app/styles");

    /// <summary>All that <c>treeForStyles</c> made, which may be more than <c>app/styles</c>.</summary>
    public string? StylesRoot => IsBuilt("stylesRoot") ? Folder("stylesRoot", "") : null;

    public IEnumerable<string> Listed(string key) => Package.Meta.Member(key).Texts().Select(path => DiskView.Join(Package.Root, path));

    private static string InsideOutput(string url) => string.Join('/', url.Split('/').Where(part => part is not ("" or "." or "..")));

    private IEnumerable<(string Relative, string File)> FilesOf(string? folder, bool includesDotFiles = false) =>
        folder is null ? [] : _disk.FilesUnder(folder, includesDotFiles).Select(file => (file, $"{folder}/{file}"));

    private bool IsBuilt(string tree) => _trees.Member("built").Member(tree).ValueKind != JsonValueKind.Undefined;

    private string? Folder(string tree, string usual)
    {
        var folder = IsBuilt(tree) ? _trees.Member("built").Member(tree).Text() : DiskView.Join(Package.Root, _trees.Member("paths").Member(tree).Text() ?? usual);
        return folder is not null && _disk.IsFolder(folder) ? _disk.RealPath(folder) : null;
    }

    private void AddModules(string tree, string usual, string prefix)
    {
        if (Folder(tree, usual) is { } folder)
        {
            // A hook's output already has the modules under their full names, which need not be the addon's.
            ModuleFolders.Add((IsBuilt(tree) ? "" : prefix, folder));
        }
    }
}
