using Bellows.Workspace.Addons;
using Bellows.Workspace.Files;

namespace Bellows.Workspace.Projects;

/// <summary>The app's modules merged with those that addons add to it, by their names inside the app.</summary>
internal sealed class AppTree
{
    private readonly Dictionary<string, string> _files = [];
    private readonly Dictionary<string, string> _addonFileNames = [];

    public AppTree(DiskView disk, string appFolder, IEnumerable<Addon> byPrecedence)
    {
        Add(disk.FilesUnder(appFolder).Select(file => (file, $"{appFolder}/{file}")), isAddon: false);
        foreach (var addon in byPrecedence)
        {
            Add(addon.AppFiles(), isAddon: true);
        }
    }

    /// <summary>Names have no extension: <c>components/cart</c>.</summary>
    public IReadOnlyDictionary<string, string> Files => _files;

    public string? Find(string name) =>
        _files.GetValueOrDefault(name) ?? _files.GetValueOrDefault(name + "/index") ?? (ProjectSettings.WithoutModuleExtension(name) is { } bare ? _files.GetValueOrDefault(bare) : null);

    /// <summary>The name that an addon's file has inside the app, if it is one of those.</summary>
    public string? NameOfAddonFile(string file) => _addonFileNames.GetValueOrDefault(file);

    private static int Rank(string file) => Array.IndexOf(ProjectSettings.ModuleExtensions, Path.GetExtension(file));

    private void Add(IEnumerable<(string InApp, string File)> files, bool isAddon)
    {
        var own = new HashSet<string>();
        foreach (var (inApp, file) in files)
        {
            if (ProjectSettings.WithoutModuleExtension(inApp) is not { } name)
            {
                continue;
            }

            if (isAddon)
            {
                _addonFileNames.TryAdd(file, name);
            }

            // Within one package a script wins over the template beside it.
            if (_files.TryAdd(name, file))
            {
                own.Add(name);
            }
            else if (own.Contains(name) && Rank(file) < Rank(_files[name]))
            {
                _files[name] = file;
            }
        }
    }
}
