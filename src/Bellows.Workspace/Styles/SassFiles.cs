using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Workspace.Styles;

/// <summary>The files that a Sass import can mean. A subpath is empty, or starts with a slash.</summary>
internal sealed class SassFiles(DiskView disk)
{
    private static readonly string[] Extensions = [".scss", ".sass", ".css"];

    /// <summary>An import without the prefixes that mean "in a package".</summary>
    public static string PathInPackages(string url)
    {
        const string Installed = "node_modules/";
        var path = url.StartsWith("pkg:", StringComparison.Ordinal) ? url["pkg:".Length..] : url.TrimStart('~');
        return path.LastIndexOf(Installed, StringComparison.Ordinal) is >= 0 and var at ? path[(at + Installed.Length)..] : path;
    }

    public string? Find(string path)
    {
        var partial = $"{DiskView.ParentOf(path)}/_{Path.GetFileName(path)}";
        string[] stems = [path, partial, path + "/index", path + "/_index"];
        var candidates = Extensions.Contains(Path.GetExtension(path))
            ? [path, partial]
            : Extensions.SelectMany(extension => stems.Select(stem => stem + extension));
        return candidates.FirstOrDefault(disk.IsFile);
    }

    public string? FindExported(Package package, string subpath)
    {
        var exports = package.Json.Member("exports");
        var targets = exports.Exists() ? PackageExports.TargetsOf(exports, "." + subpath, ["sass", "style"]) : [];
        return targets.Select(target => Find(DiskView.Join(package.Root, target))).FirstOrDefault(file => file is not null);
    }

    /// <summary>By its path from the package's root, whatever the package exports.</summary>
    public string? FindFromRoot(Package package, string subpath)
    {
        var main = package.Json.Member("sass").Text() ?? package.Json.Member("style").Text() ?? "index";
        return Find(DiskView.Join(package.Root, subpath == "" ? main : "." + subpath));
    }

    public string? FindInPackage(Package package, string subpath) =>
        FindFromRoot(package, subpath) ?? Find($"{package.Root}/addon/styles{subpath}");
}
