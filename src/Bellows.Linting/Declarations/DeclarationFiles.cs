using Bellows.Workspace;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Linting.Declarations;

/// <summary>Finds the file that declares an imported module. As in TypeScript, types win over the JavaScript beside them.</summary>
internal sealed class DeclarationFiles
{
    private static readonly string[] Extensions = [".ts", ".gts", ".d.ts", ".d.gts.ts", ".gts.d.ts", ".d.gjs.ts", ".gjs.d.ts", ".mts", ".d.mts", ".js", ".gjs", ".mjs"];
    private static readonly string[] Conditions = ["types", "import"];

    private readonly DiskView _disk = new();
    private readonly PackageCache _packages;

    public DeclarationFiles() => _packages = new PackageCache(_disk);

    public string? Resolve(string specifier, string importer)
    {
        try
        {
            return specifier.Contains('\0') ? null : Candidates(specifier, DiskView.ParentOf(importer)!).Select(FileFor).FirstOrDefault(path => path is not null);
        }
        catch (ProjectException)
        {
            return null;
        }
    }

    private IEnumerable<string> Candidates(string specifier, string folder)
    {
        if (specifier.StartsWith('.'))
        {
            return [DiskView.Join(folder, specifier)];
        }

        if (_packages.OwnerOfFolder(folder) is not { } owner)
        {
            return [];
        }

        if (specifier.StartsWith('#'))
        {
            return PackageExports.TargetsOf(owner.Json.Member("imports"), specifier, Conditions).Select(target => DiskView.Join(owner.Root, target));
        }

        if (Package.NameIn(specifier) is not { } name || (name == owner.Name ? owner : _packages.Resolve(name, owner)) is not { } package)
        {
            return [];
        }

        return PathsIn(package, specifier[name.Length..], isOwn: package == owner).Select(path => DiskView.Join(package.Root, path));
    }

    private static List<string> PathsIn(Package package, string subpath, bool isOwn)
    {
        // A package's own sources are newer than what was built from them.
        List<string> paths = !isOwn ? [] : package.IsV2Addon ? [$"src{subpath}"] : package.IsAddon ? [$"addon{subpath}"] : [$"app{subpath}", $"src{subpath}"];
        paths.AddRange(PackageExports.TargetsOf(package.Json.Member("exports"), $".{subpath}", Conditions));
        var versioned = package.Json.Member("typesVersions").Members().FirstOrDefault().Value;
        paths.AddRange(versioned.Member("*").Texts().Select(pattern => pattern.Replace("*", subpath == "" ? "index" : subpath[1..])));
        paths.AddRange(subpath == "" ? [.. package.Json.Member("types").Texts(), .. package.Json.Member("typings").Texts()] : []);
        paths.AddRange(package is { IsAddon: true, IsV2Addon: false } ? [$"addon{subpath}"] : []);
        paths.AddRange(subpath == "" ? [.. package.Json.Member("module").Texts(), .. package.Json.Member("main").Texts(), "."] : [subpath]);
        return paths;
    }

    private string? FileFor(string path)
    {
        var stem = Path.GetExtension(path) is ".js" or ".mjs" or ".ts" or ".mts" or ".gjs" or ".gts" ? Path.ChangeExtension(path, null) : path;
        return Extensions.Select(extension => stem + extension).Concat(Extensions.Select(extension => $"{path}/index{extension}")).FirstOrDefault(_disk.IsFile) is { } file ? _disk.RealPath(file) : null;
    }
}
