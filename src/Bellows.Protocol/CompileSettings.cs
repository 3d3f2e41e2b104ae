using System.Text.Json;

namespace Bellows.Protocol;

/// <summary>What a Babel config would do. Each member stands for a plugin, and a missing one for its absence.</summary>
/// <param name="Flags">Imported names that stand for true or false.</param>
/// <param name="Globals">For each module, the global that stands for each of its exports.</param>
/// <param name="TaskRuntime">The module that exports ember-concurrency's <c>buildTask</c>.</param>
/// <param name="ImportMarker">The text around the list of imports that ember-auto-import reads.</param>
/// <param name="UsesAutoImportLoader">Whether <c>import()</c> of a package goes through ember-auto-import.</param>
/// <param name="HasLooseFields">Whether a field is assigned, and not defined.</param>
/// <param name="MarksClassicClasses">Whether classes are noted for the checks of ember-classic-decorator.</param>
internal sealed record CompileSettings(
    OutputFormat Format,
    TemplateSettings? Templates,
    TypeScriptSettings? TypeScript,
    MacroSettings? Macros,
    FlagModule[] Flags,
    DebugModule[] DebugCalls,
    MovedImport[] MovedImports,
    FilteredImport[] FilteredImports,
    VersionChecks? VersionChecks,
    Dictionary<string, Dictionary<string, string>>? Globals,
    string? TaskRuntime,
    string? ImportMarker,
    bool? UsesAutoImportLoader,
    bool? HasLooseFields,
    bool? StripsTestProperties,
    bool? MarksClassicClasses,
    bool? MakesSourceMaps);

internal enum OutputFormat
{
    Amd,

    /// <summary>An ES module of a Broccoli tree.</summary>
    Module,

    /// <summary>A file of a package, for the bundler.</summary>
    Bundled,

    /// <summary>A file for Embroider's webpack, which follows computed imports itself.</summary>
    ForWebpack,

    /// <summary>Only what Babel cannot read is compiled, and templates stay text.</summary>
    ForBabel,
}

/// <param name="HasMacros">Whether the helpers of <c>@embroider/macros</c> are worked out.</param>
/// <param name="StaysText">Whether templates are left as text, for a later step to compile.</param>
internal sealed record TemplateSettings(
    string EmberVersion,
    bool IsProduction,
    bool? HasMacros,
    bool? StripsTestSelectors,
    LocalClassSettings? LocalClasses,
    FallbackSettings? PropertyFallback,
    bool? StaysText,
    StaticInvokableSettings? StaticInvokables);

/// <summary>Turns the names in loose templates into imports that Embroider's resolver follows.</summary>
internal sealed record StaticInvokableSettings(bool AllowsUnsafeDynamicComponents);

/// <summary>The options of ember-css-modules that say which sheet belongs to a template.</summary>
internal sealed record LocalClassSettings(string FileExtension, bool IncludesExtension);

/// <param name="Components">The module of each component, by its name.</param>
internal sealed record FallbackSettings(Dictionary<string, string> Components, string[] Helpers, bool Logs);

/// <param name="KeepsEmptyFields">Whether a field with a type and no value is still a field.</param>
internal sealed record TypeScriptSettings(bool OnlyRemovesTypeImports, bool KeepsEmptyFields);

/// <param name="OwnerRoot">The package whose tree is compiled; null when each file's path says.</param>
/// <param name="Packages">Each package's config, by its root.</param>
/// <param name="MovedPackages">The root of each package that Embroider has copied, by the root of the copy.</param>
internal sealed record MacroSettings(
    string AppRoot,
    string? OwnerRoot,
    bool IsRunTimeMode,
    string[] DevelopingRoots,
    JsonElement Packages,
    JsonElement Global,
    string RuntimeModule,
    string EsCompatModule,
    Dictionary<string, string>? MovedPackages);

/// <param name="IsCondition">Whether a branch that the flag rules out is removed, as by <c>macroCondition</c>.</param>
internal sealed record FlagModule(string Module, Dictionary<string, bool> Values, bool? IsCondition);

/// <param name="HasLazyMessages">Whether the second argument is a test, without which the first is not needed.</param>
internal sealed record DebugModule(string Module, bool IsDebug, bool HasLazyMessages);

/// <param name="IsSync">Whether it is loaded by <c>importSync</c> as the module runs, and so is none of its AMD dependencies.</param>
internal sealed record MovedImport(string Module, string Name, string To, bool IsSync);

/// <summary>Imports that are removed together with their uses.</summary>
internal sealed record FilteredImport(string Module, string[] Names);

/// <summary>What <c>gte</c> and <c>lte</c> of ember-compatibility-helpers compare with.</summary>
internal sealed record VersionChecks(string EmberVersion, string Root);
