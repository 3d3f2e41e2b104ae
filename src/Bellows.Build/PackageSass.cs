using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Styles;

namespace Bellows.Build;

/// <summary>Finds a Sass import in the dependencies of the package that wrote it.</summary>
internal static class PackageSass
{
    public static string? Resolve(string url, string importer)
    {
        var disk = new DiskView();
        var packages = new PackageCache(disk);
        var path = SassFiles.PathInPackages(url);
        var owner = packages.OwnerOfFolder(DiskView.ParentOf(DiskView.Normalize(importer))!);
        if (owner is null || Package.NameIn(path) is not { } name)
        {
            return null;
        }

        var package = name == owner.Name ? owner : packages.Resolve(name, owner);
        var files = new SassFiles(disk);
        var subpath = path[name.Length..];
        return package is null ? null : files.FindExported(package, subpath) ?? files.FindInPackage(package, subpath);
    }
}
