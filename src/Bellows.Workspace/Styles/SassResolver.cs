using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;

namespace Bellows.Workspace.Styles;

/// <summary>The Sass imports that Ember projects write and Vite does not find. Each resolves from the package that wrote it.</summary>
internal sealed class SassResolver(Project project)
{
    private static readonly string[] Extensions = [".scss", ".sass", ".css"];

    /// <summary>Null leaves the import to Vite.</summary>
    public string? Resolve(string url, string? importer)
    {
        var owner = (importer is null ? null : project.OwnerOf(importer)) ?? project.App;
        var path = url.StartsWith("pkg:", StringComparison.Ordinal) ? url["pkg:".Length..] : url.TrimStart('~');
        path = path.LastIndexOf("node_modules/", StringComparison.Ordinal) is >= 0 and var at ? path[(at + "node_modules/".Length)..] : path;
        if (path is ['/', ..] || path.Contains(':'))
        {
            return null;
        }

        var tree = new MergedStyles(project);
        if (path == url && ((tree.FolderOf(importer) is { } beside ? tree.Find($"{beside}/{path}", FindSheet) : null) ?? tree.Find(path, FindSheet)) is { } merged)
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
                var isFoundByVite = path == url && inAddon is null && name != owner.Name && importer is not null && DiskView.IsInside(importer, owner.Root)
                    && (target is not null || (!isExported && file == FindSheet(DiskView.Join(package.Root, entry))));
                return isFoundByVite ? null : file;
            }
        }

        return tree.Find("app/styles/" + path, FindSheet);
    }

    private string? FindSheet(string path)
    {
        var partial = $"{DiskView.ParentOf(path)}/_{Path.GetFileName(path)}";
        string[] stems = [path, partial, path + "/index", path + "/_index"];
        var candidates = Extensions.Contains(Path.GetExtension(path)) ? [path, partial] : Extensions.SelectMany(extension => stems.Select(stem => stem + extension));
        return candidates.FirstOrDefault(project.Disk.IsFile);
    }
}
