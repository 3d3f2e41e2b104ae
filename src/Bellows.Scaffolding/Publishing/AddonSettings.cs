using System.Text.Json;
using Bellows.Workspace.Configuration;

namespace Bellows.Scaffolding.Publishing;

/// <summary>Which of an addon's modules a choice covers. Patterns name modules by their built path, but may use the source's extension.</summary>
internal sealed class ModuleSet(IEnumerable<string> include, IEnumerable<string> exclude)
{
    private readonly Glob[] _include = [.. include.Select(ToGlob)];
    private readonly Glob[] _exclude = [.. exclude.Select(ToGlob)];

    public bool Has(params string[] paths) => paths.Any(path => _include.Any(glob => glob.IsMatch(path))) && !paths.Any(path => _exclude.Any(glob => glob.IsMatch(path)));

    private static Glob ToGlob(string pattern) => new(pattern.StartsWith("./", StringComparison.Ordinal) ? pattern[2..] : pattern);
}

/// <summary>What an addon publishes: by convention, then by its Rollup config, then by <c>bellows.addon</c> in its package.json.</summary>
internal sealed class AddonSettings
{
    public AddonSettings(Package package)
    {
        var listed = package.Meta.Member("app-js");
        var existing = listed.TextMembers().Select(entry => Glob.Escape(entry.Key)).ToList();
        AppReexports = new(listed.Exists() && existing.Count == 0 ? [] : ["{components,helpers,modifiers,services}/**/*.js", .. existing], []);
        Declarations = File.Exists($"{package.Root}/tsconfig.json") && (package.DependsOn("typescript", includesDevelopment: true) || package.DependsOn("@glint/ember-tsc", includesDevelopment: true)) ? "declarations" : null;

        var own = Setting.InManifest(package)["bellows"]["addon"];
        if (!own.Exists)
        {
            new RollupConfig(package, this).Read();
        }

        own.WithOnly("publicEntrypoints", "appReexports", "keepAssets", "declarations");
        PublicEntrypoints = SetOf(own["publicEntrypoints"]) ?? PublicEntrypoints;
        KeptAssets = SetOf(own["keepAssets"]) ?? KeptAssets;
        ChoosesReexports |= own["appReexports"].Exists;
        AppReexports = SetOf(own["appReexports"]) ?? AppReexports;
        Declarations = own["declarations"].Value.ValueKind switch
        {
            JsonValueKind.False => null,
            JsonValueKind.True => Declarations,
            _ => own["declarations"].Path() ?? Declarations,
        };
    }

    public string SourceFolder { get; set; } = "src";

    public string OutputFolder { get; set; } = "dist";

    public ModuleSet PublicEntrypoints { get; set; } = new(["**/*.js"], []);

    public ModuleSet AppReexports { get; set; }

    public bool ChoosesReexports { get; set; }

    /// <summary>Published even when no module imports them.</summary>
    public ModuleSet KeptAssets { get; set; } = new(["**/*"], ["**/*.{scss,sass,less,md}", "**/*.module.css"]);

    /// <summary>Templates that are not components, such as those of routes.</summary>
    public ModuleSet BareTemplates { get; set; } = new(["templates/**"], []);

    public string? Declarations { get; set; }

    public string[]? DeclarationsCommand { get; set; }

    public (string Folder, string Namespace, string[] Included, string[] Excluded)? PublicAssets { get; set; }

    public List<(string File, string Folder)> Copies { get; } = [];

    public bool KeepsUnusedImports { get; set; }

    public string? LayerName { get; set; }

    /// <summary>The place of, and reason for, the first choice that only Rollup can carry out.</summary>
    public string? NeedsRollup { get; set; }

    private static ModuleSet? SetOf(Setting setting) => setting.Texts() is { } patterns
        ? new(patterns.Where(text => !text.StartsWith('!')), patterns.Where(text => text.StartsWith('!')).Select(text => text[1..]))
        : null;
}
