using System.Text.Json.Nodes;
using Bellows.Workspace.Addons;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;

namespace Bellows.Workspace.Building;

/// <summary>What the JavaScript host needs to know of a project, as JSON; <c>js/src/native.ts</c> has the shapes.</summary>
internal static class ProjectDescription
{
    public static string OfAddons(string root)
    {
        var packages = new PackageCache(new DiskView());
        var app = packages.At(DiskView.Normalize(root)) ?? throw new ProjectException($"There is no package.json in {root}", "run this in an Ember project, or name its folder");
        var graph = new AddonGraph(packages, app);
        return new JsonArray([.. graph.InLoadOrder.Prepend(app).Select(package => new JsonObject
        {
            ["root"] = package.Root,
            ["name"] = package.Name,
            ["version"] = package.Version,
            ["isV2"] = package.IsV2Addon,
            ["main"] = DiskView.Join(package.Root, package.Meta.Member("main").Text() ?? package.Json.Member("main").Text() ?? "index.js"),
            ["children"] = ArrayOf(graph.ChildrenOf(package).Select(child => child.Root)),
        })]).ToJsonString();
    }

    public static string OfFiles(Project project)
    {
        var publicFiles = new JsonObject();
        foreach (var (url, file) in project.Graph.ByPrecedence.SelectMany(package => project.AddonOf(package)!.PublicFiles()))
        {
            publicFiles.TryAdd(url, file);
        }

        return new JsonObject
        {
            ["appFolder"] = project.AppFolder,
            ["emberVersion"] = project.EmberSource?.Version,
            ["hasNativeWireFormat"] = project.Ember.IsNative,
            ["publicFiles"] = publicFiles,
            ["vendorScripts"] = ArrayOf(project.Addons.SelectMany(addon => addon.Listed("implicit-scripts"))),
            ["vendorStyles"] = ArrayOf(project.Addons.SelectMany(addon => addon.VendorStyles())),
            ["testScripts"] = ArrayOf(project.Addons.SelectMany(addon => addon.Listed("implicit-test-scripts"))),
            ["testStyles"] = ArrayOf(project.Addons.SelectMany(addon => addon.Listed("implicit-test-styles"))),
            ["styleFolders"] = ArrayOf(project.Graph.ByPrecedence.Select(package => project.AddonOf(package)!.AppStylesFolder).OfType<string>()),
            ["nonUtf8Files"] = ArrayOf(NonUtf8Files(project)),
            ["linkedAddons"] = ArrayOf(project.Graph.InLoadOrder.Select(package => package.Root).Where(root => !root.Contains("/node_modules/"))),
        }.ToJsonString();
    }

    private static IEnumerable<string> NonUtf8Files(Project project)
    {
        var files = project.Disk.FilesUnder(project.AppFolder)
            .FindAll(file => Path.GetExtension(file.AsSpan()) is ".js" or ".ts" or ".gjs" or ".gts" or ".hbs" or ".css" or ".scss" or ".sass" or ".less")
            .ConvertAll(file => $"{project.AppFolder}/{file}");
        var needsReader = new bool[files.Count];
        Workers.For(files.Count, i => needsReader[i] = TextFile.NeedsOurReader(files[i]));
        return files.Where((_, i) => needsReader[i]);
    }

    private static JsonArray ArrayOf(IEnumerable<string> items) => new([.. items.Select(item => JsonValue.Create(item))]);
}
