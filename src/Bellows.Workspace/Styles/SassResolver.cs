using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;

namespace Bellows.Workspace.Styles;

/// <summary>The Sass imports that Ember projects write and Vite does not find. Each resolves from the package that wrote it.</summary>
internal sealed class SassResolver(Project project)
{
    private static readonly string[] Extensions = [".scss", ".sass", ".css"];

    private readonly MergedStyles _tree = new(project);

    /// <summary>Null leaves the import to Vite.</summary>
    public string? Resolve(string url, string? importer) => Resolve(url, importer, prefersVite: true);

    /// <summary>The file that ember-cli-sass would load. Sass first asks for an import by its whole path beside the importing file, then as it is written.</summary>
    public string? ResolveAsEmberCli(string url, string? importer, IEnumerable<string> includePaths)
    {
        if (Path.IsPathRooted(url))
        {
            var path = DiskView.Normalize(url);
            return (_tree.FolderOf(path) is { } folder ? _tree.Find($"{folder}/{Path.GetFileName(path)}", FindSheet) : null) ?? FindSheet(path);
        }

        return FindInTree(url, importer)
            ?? includePaths.Select(folder => FindSheet(DiskView.Join(folder, url))).FirstOrDefault(file => file is not null)
            ?? Resolve(url, importer, prefersVite: false);
    }

    private string? FindInTree(string path, string? importer) => (_tree.FolderOf(importer) is { } beside ? _tree.Find($"{beside}/{path}", FindSheet) : null) ?? _tree.Find(path, FindSheet);

    private string? Resolve(string url, string? importer, bool prefersVite)
    {
        var owner = (importer is null ? null : project.OwnerOf(importer)) ?? project.App;
        var path = url.StartsWith("pkg:", StringComparison.Ordinal) ? url["pkg:".Length..] : url.TrimStart('~');
        path = path.LastIndexOf("node_modules/", StringComparison.Ordinal) is >= 0 and var at ? path[(at + "node_modules/".Length)..] : path;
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
            var isExported = package.Json.Member("exports") is var exports && exports.Exists();
            var target = isExported ? PackageExports.TargetsOf(exports, "." + rest, ["sass", "style"]).Select(target => FindSheet(DiskView.Join(package.Root, target))).FirstOrDefault(file => file is not null) : null;
            var entry = rest != "" ? "." + rest : package.Json.Member("sass").Text() ?? package.Json.Member("style").Text() ?? "index";
            var inAddon = project.AddonOf(package)?.AppStylesFolder is { } folder ? FindSheet($"{folder}/{path}") : null;
            if ((inAddon ?? target ?? FindSheet(DiskView.Join(package.Root, entry)) ?? FindSheet($"{package.Root}/addon/styles{rest}")) is { } file)
            {
                // Vite's own importer also rebases the file's URLs, so it keeps what it can find.
                var isFoundByVite = prefersVite && path == url && inAddon is null && name != owner.Name && importer is not null && DiskView.IsInside(importer, owner.Root)
                    && (target is not null || (!isExported && file == FindSheet(DiskView.Join(package.Root, entry))));
                return isFoundByVite ? null : file;
            }
        }

        return _tree.Find("app/styles/" + path, FindSheet);
    }

    private string? FindSheet(string path)
    {
        var partial = $"{DiskView.ParentOf(path)}/_{Path.GetFileName(path)}";
        string[] stems = [path, partial, path + "/index", path + "/_index"];
        var candidates = Extensions.Contains(Path.GetExtension(path)) ? [path, partial] : Extensions.SelectMany(extension => stems.Select(stem => stem + extension));
        return candidates.FirstOrDefault(project.Disk.IsFile);
    }
}
