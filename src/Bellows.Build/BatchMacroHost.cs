using System.Text.Json;
using System.Text.Json.Nodes;
using Bellows.Compiler.Macros;
using Bellows.Protocol;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Build;

/// <summary>Answers one module's macros from the options that the project gave to the official plugin.</summary>
/// <param name="file">The module's real path, which only counts where the settings name no owner.</param>
internal sealed class BatchMacroHost(MacroSettings settings, PackageCache packages, string file) : IMacroHost
{
    public bool IsRunTimeMode => settings.IsRunTimeMode;

    public bool IsDevelopingApp => settings.DevelopingRoots.Contains(settings.AppRoot);

    public bool IsDevelopingThisPackage => settings.DevelopingRoots.Contains(Owner?.Root);

    // In a Broccoli tree, `require` already is the loader's.
    public bool IsInEmberAddon => settings.OwnerRoot is null && packages.OwnerOfFolder(Folder)?.IsAddon == true;

    public bool ImportsLazily => true;

    public string RuntimeModule => settings.RuntimeModule;

    public string EsCompatModule => settings.EsCompatModule;

    public JsonObject? RuntimeConfig => Owner?.Name != MacroPass.Module ? null : new JsonObject
    {
        ["packages"] = Copy(settings.Packages),
        ["global"] = Copy(settings.Global),
    };

    public JsonObject GlobalConfig => field ??= Copy(settings.Global) as JsonObject ?? [];

    public string? AppEmberVersion =>
        packages.OwnerOfFolder(settings.AppRoot) is { } app ? packages.Resolve("ember-source", app)?.Version : null;

    private string Folder => settings.OwnerRoot ?? DiskView.ParentOf(file)!;

    private Package? Owner => field ??= OriginalOf(packages.OwnerOfFolder(Folder));

    public JsonNode? ConfigOf(string? packageName) =>
        ConfigKeyOf(packageName) is { } root ? Copy(settings.Packages.Member(root)) : null;

    public string? ConfigKeyOf(string? packageName) => Find(packageName)?.Root;

    public string? DependencyVersion(string packageName)
    {
        var isApp = Owner == packages.OwnerOfFolder(settings.AppRoot);
        return Owner?.DependsOn(packageName, includesDevelopment: isApp) == true ? Find(packageName)?.Version : null;
    }

    /// <summary>By the rules of CommonJS, without <c>exports</c>, as the official macro has it.</summary>
    public bool ModuleExists(string specifier)
    {
        var path = DiskView.Join(Folder, specifier);
        if (Package.NameIn(specifier) is { } name)
        {
            if (Find(name) is not { } package)
            {
                return false;
            }

            path = package.Root + specifier[name.Length..];
        }

        var main = packages.At(path)?.Json.Member("main").Text();
        return IsScript(path) || (main is not null && IsScript(DiskView.Join(path, main)));

        static bool IsScript(string path) => File.Exists(path) || File.Exists(path + ".js") || File.Exists(path + "/index.js");
    }

    public IEnumerable<string> ListFolder(string relativePath)
    {
        var folder = DiskView.Join(Folder, relativePath);
        return Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder).Select(entry => Path.GetFileName(entry)) : [];
    }

    private static JsonNode? Copy(JsonElement json) => json.Exists() ? JsonNode.Parse(json.GetRawText()) : null;

    private Package? OriginalOf(Package? package) =>
        package is not null && settings.MovedPackages?.GetValueOrDefault(package.Root) is { } original
            ? packages.OwnerOfFolder(original)
            : package;

    private Package? Find(string? packageName) =>
        Owner is null || packageName is null ? Owner : packages.Resolve(packageName, Owner);
}
