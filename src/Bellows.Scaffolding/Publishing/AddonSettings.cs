using System.Text.Json;
using Bellows.Compiler.Addons;
using Bellows.Protocol;
using Bellows.Workspace.Configuration;

namespace Bellows.Scaffolding.Publishing;

/// <summary>What an addon publishes.</summary>
/// <param name="KeptAssets">Published even when no module imports them.</param>
internal sealed record AddonSettings(
    AddonSources Sources,
    AddonOutput Output,
    ModuleSet PublicEntrypoints,
    ModuleSet AppReexports,
    ModuleSet KeptAssets)
{
    /// <summary>
    /// Under addon-dev, kept Sass, CSS modules and JSON are left for the app's build,
    /// and a module's sheets come before those of the modules that it imports.
    /// </summary>
    public bool FollowsAddonDev { get; init; }

    public bool ListsReexports { get; init; } = true;

    /// <summary>Whether <c>app-js</c> stays in package.json when it is empty.</summary>
    public bool ChoosesReexports { get; init; }

    public string? Declarations { get; init; }

    /// <summary>As a Rollup config has chosen.</summary>
    public static AddonSettings Of(BuildAddonRequest request) => new(
        request.Sources,
        request.Output,
        ModuleSet.Of(request.PublicEntrypoints),
        ModuleSet.Of(request.AppReexports),
        new(request.KeptAssets, []))
    {
        FollowsAddonDev = true,
        ListsReexports = request.AppReexports is not null,
        ChoosesReexports = true,
    };

    /// <summary>By convention, and by <c>bellows.addon</c> in package.json.</summary>
    public static AddonSettings Of(Package package)
    {
        var own = Setting.InManifest(package)["bellows"]["addon"]
            .WithOnly("publicEntrypoints", "appReexports", "keepAssets", "declarations");
        var compiling = new AddonCompiling(false, null, ConcurrencyTasks.Module + "/async-arrow-runtime", null);
        return new(
            new(package.Root, "src", ["templates/**"], compiling),
            new("dist", ["src"], Cleans: true),
            SetOf(own["publicEntrypoints"]) ?? new(["**/*.js"], []),
            SetOf(own["appReexports"]) ?? UsualReexports(package),
            SetOf(own["keepAssets"]) ?? new(["**/*"], ["**/*.{scss,sass,less,md}", "**/*.module.css"]))
        {
            ChoosesReexports = own["appReexports"].Exists,
            Declarations = own["declarations"].Value.ValueKind switch
            {
                JsonValueKind.False => null,
                JsonValueKind.True => UsualDeclarations(package),
                _ => own["declarations"].Path() ?? UsualDeclarations(package),
            },
        };
    }

    private static ModuleSet UsualReexports(Package package)
    {
        var listed = package.Meta.Member("app-js");
        var existing = listed.TextMembers().Select(entry => Glob.Escape(entry.Key)).ToList();
        var wantsNone = listed.Exists() && existing.Count == 0;
        return new(wantsNone ? [] : ["{components,helpers,modifiers,services}/**/*.js", .. existing], []);
    }

    private static string? UsualDeclarations(Package package)
    {
        var hasChecker = package.DependsOn("typescript", includesDevelopment: true)
            || package.DependsOn("@glint/ember-tsc", includesDevelopment: true);
        return hasChecker && File.Exists($"{package.Root}/tsconfig.json") ? "declarations" : null;
    }

    /// <summary>A pattern that starts with <c>!</c> excludes.</summary>
    private static ModuleSet? SetOf(Setting setting)
    {
        var patterns = setting.Texts()?.ToLookup(pattern => pattern.StartsWith('!'));
        return patterns is null ? null : new(patterns[false], patterns[true].Select(pattern => pattern[1..]));
    }
}
