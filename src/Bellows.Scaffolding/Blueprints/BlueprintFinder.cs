using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Bellows.Scaffolding.Changes;
using Bellows.Scaffolding.Generators;
using Bellows.Workspace.Addons;

namespace Bellows.Scaffolding.Blueprints;

/// <summary>Finds Ember CLI blueprints: the project's own win, then those of the addon loaded last.</summary>
internal sealed partial class BlueprintFinder(ProjectLayout layout)
{
    private readonly AddonGraph _addons = new(new PackageCache(new DiskView()), layout.Package);

    /// <summary>Whether only running an addon's code can tell where its blueprints are.</summary>
    public bool HasComputedPaths => _addons.ByPrecedence.Exists(addon => !IsEmbers(addon) && Mentions(addon, "blueprintsPath"));

    public bool HasCommands => _addons.ByPrecedence.Exists(addon => Mentions(addon, "includedCommands"));

    private string? EmberCliBlueprints => new PackageCache(new DiskView()).Resolve("ember-cli", layout.Package) is { } emberCli ? $"{emberCli.Root}/blueprints" : null;

    public bool Has(string type) => (Name().IsMatch(type)
        && _addons.ByPrecedence.Prepend(layout.Package).Any(package => Directory.Exists($"{package.Root}/blueprints/{type}") && !(IsEmbers(package) && Generator.Types.Contains(type))))
        || (type is "in-repo-addon" or "lib" or "server" or "http-mock" or "http-proxy" && EmberCliBlueprints is not null);

    /// <summary>The blueprint to run once an addon is installed, if it has one.</summary>
    public static string DefaultOf(Package addon) => addon.Meta.Member("defaultBlueprint").Text()
        ?? (Directory.Exists($"{addon.Root}/blueprints/{addon.Name}") ? addon.Name : addon.Name.Split('/')[^1]);

    /// <summary>What the JavaScript host needs to know; see <c>BlueprintProject</c> there.</summary>
    public JsonObject Describe() => new()
    {
        ["root"] = layout.Root,
        ["modulePrefix"] = layout.ModulePrefix,
        ["sourceFolder"] = layout.OwnSourceFolder,
        ["settings"] = layout.Settings.ValueKind == JsonValueKind.Object ? JsonObject.Create(layout.Settings) : [],
        ["emberCliBlueprints"] = EmberCliBlueprints,
        ["podFolder"] = layout.PodFolder.TrimEnd('/'),
        ["usesPods"] = layout.UsesPods,
        ["isTypeScript"] = layout.IsTypeScript,
        ["builtIn"] = new JsonArray([.. Generator.Types.Select(type => JsonValue.Create(type))]),
        ["addons"] = new JsonArray([.. _addons.ByPrecedence.Select(addon => new JsonObject
        {
            ["name"] = addon.Name,
            ["root"] = addon.Root,
            ["isEmbers"] = IsEmbers(addon),
            ["main"] = MainOf(addon),
            ["defaultBlueprint"] = DefaultOf(addon),
            ["computesPath"] = !IsEmbers(addon) && Mentions(addon, "blueprintsPath"),
            ["hasCommands"] = Mentions(addon, "includedCommands"),
        })]),
    };

    // Ember's own blueprints need Node, so ours stand in for those of the same name.
    private static bool IsEmbers(Package addon) => addon.Name is "ember-source" or "ember-modifier";

    private static string? MainOf(Package addon) => DiskView.Join(addon.Root, addon.Meta.Member("main").Text() ?? addon.Json.Member("main").Text() ?? "index.js") is var main
        && File.Exists(main) ? main : Array.Find([main + ".js", main + "/index.js"], File.Exists);

    private static bool Mentions(Package addon, string hook) => MainOf(addon) is { } main && Sources.Read(main).Text.Contains(hook, StringComparison.Ordinal);

    [GeneratedRegex(@"^(@[\w.-]+/)?\w[\w.-]*\z")]
    private static partial Regex Name();
}
