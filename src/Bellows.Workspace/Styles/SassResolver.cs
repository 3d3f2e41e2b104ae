using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;

namespace Bellows.Workspace.Styles;

/// <summary>The Sass imports that Ember projects write and Vite does not find. Each resolves from the package that wrote it.</summary>
internal sealed class SassResolver(Project project)
{
    private readonly SassFiles _files = new(project.Disk);
    private readonly MergedStyles _tree = new(project);

    /// <summary>Null leaves the import to Vite.</summary>
    public string? Resolve(string url, string? importer) => Resolve(url, importer, prefersVite: true);

    /// <summary>The file that ember-cli-sass would load. Sass first asks for an import by its whole path beside the importing file, then as it is written.</summary>
    public string? ResolveAsEmberCli(string url, string? importer, IEnumerable<string> includePaths)
    {
        if (Path.IsPathRooted(url))
        {
            var path = DiskView.Normalize(url);
            return (_tree.FolderOf(path) is { } folder ? _tree.Find($"{folder}/{Path.GetFileName(path)}", _files.Find) : null) ?? _files.Find(path);
        }

        return FindInTree(url, importer)
            ?? includePaths.Select(folder => _files.Find(DiskView.Join(folder, url))).FirstOrDefault(file => file is not null)
            ?? Resolve(url, importer, prefersVite: false);
    }

    private string? FindInTree(string path, string? importer) => (_tree.FolderOf(importer) is { } beside ? _tree.Find($"{beside}/{path}", _files.Find) : null) ?? _tree.Find(path, _files.Find);

    private string? Resolve(string url, string? importer, bool prefersVite)
    {
        var owner = (importer is null ? null : project.OwnerOf(importer)) ?? project.App;
        var path = SassFiles.PathInPackages(url);
        if (path is ['/', ..] || path.Contains(':'))
        {
            return null;
        }

        if (path == url && FindInTree(path, importer) is { } merged)
        {
            return merged;
        }

        if (Package.NameIn(path) is { } name && (name == owner.Name ? owner : project.Packages.Resolve(name, owner)) is { } package)
        {
            var rest = path[name.Length..];
            var isExported = package.Json.Member("exports").Exists();
            var target = _files.FindExported(package, rest);
            var inAddon = project.AddonOf(package)?.AppStylesFolder is { } folder ? _files.Find($"{folder}/{path}") : null;
            if ((inAddon ?? target ?? _files.FindInPackage(package, rest)) is { } file)
            {
                // Vite's own importer also rebases the file's URLs, so it keeps what it can find.
                var isFoundByVite = prefersVite && path == url && inAddon is null && name != owner.Name && importer is not null && DiskView.IsInside(importer, owner.Root)
                    && (target is not null || (!isExported && file == _files.FindFromRoot(package, rest)));
                return isFoundByVite ? null : file;
            }
        }

        return _tree.Find("app/styles/" + path, _files.Find);
    }
}
