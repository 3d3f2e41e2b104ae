using System.Text.Json.Nodes;
using Bellows.Compiler.Macros;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;
using Bellows.Workspace.Resolution;

namespace Bellows.Workspace.Building;

/// <summary>Answers the macros of one file.</summary>
internal sealed class MacroHost(Project project, ModuleResolver resolver, Package? owner, string file) : IMacroHost
{
    public bool IsRunTimeMode => !project.Settings.IsProduction;

    public bool IsDevelopingThisPackage => (owner == project.App && IsRunTimeMode) || Settings.Member("developing").Texts().Contains(owner?.Root);

    public bool IsInEmberAddon => owner is not null && (owner.IsAddon || (owner == project.App && project.Settings.IsClassic));

    public bool ImportsLazily => project.Settings.IsClassic;

    public string RuntimeModule => GeneratedModules.MacroRuntime;

    public string EsCompatModule => $"{project.Settings.RuntimeFolder}/es-compat.js";

    // The real runtime shares its state with ours through a global, so it starts with nothing of its own.
    public JsonObject? RuntimeConfig => null;

    // Nodes are not safe to share between threads, so each file reads its own.
    public JsonObject GlobalConfig => field ??= Settings.Member("global") is var global && global.Exists() ? JsonObject.Create(global)! : [];

    public string? AppEmberVersion => project.EmberSource?.Version;

    private System.Text.Json.JsonElement Settings => project.Settings.Json.Member("macros");

    public JsonNode? ConfigOf(string? packageName) =>
        Find(packageName) is { } package && Settings.Member("packages").Member(package.Root) is var config && config.Exists() ? JsonNode.Parse(config.GetRawText()) : null;

    public string? ConfigKeyOf(string? packageName) => Find(packageName) is { } package ? Path.GetRelativePath(project.App.Root, package.Root).Replace('\\', '/') : null;

    public string? DependencyVersion(string packageName) =>
        owner?.DependsOn(packageName, includesDevelopment: owner == project.App) == true ? Find(packageName)?.Version : null;

    public bool ModuleExists(string specifier)
    {
        if (resolver.Resolve(specifier, file).Id is not null)
        {
            return true;
        }

        return Package.NameIn(specifier) is { } name && Find(name) is { } package && resolver.FindInPackage(package, specifier, name) is not null;
    }

    public IEnumerable<string> ListFolder(string relativePath) =>
        project.Disk.FilesUnder(DiskView.Join(DiskView.ParentOf(file)!, relativePath)).Select(path => path.Split('/')[0]).Distinct();

    private Package? Find(string? packageName) => owner is null || packageName is null || packageName == owner.Name ? owner : project.Packages.Resolve(packageName, owner);
}
