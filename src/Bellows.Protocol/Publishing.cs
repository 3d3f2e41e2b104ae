namespace Bellows.Protocol;

/// <summary>The answer of a call that has nothing to tell.</summary>
internal sealed record Done(bool IsDone);

internal sealed record FilePatterns(string[] Include, string[] Exclude);

internal sealed record SelectRequest(string[] Paths, FilePatterns Patterns);

internal sealed record SelectResponse(string[] Paths);

/// <summary>What the Babel config that an addon is published with asks for.</summary>
/// <param name="DecoratorRuntime">By default decorator-transforms, if that is a dependency, or else our own.</param>
/// <param name="TaskRuntime">The module that exports ember-concurrency's <c>buildTask</c>.</param>
internal sealed record AddonCompiling(
    bool KeepsUnusedImports,
    string? DecoratorRuntime,
    string? TaskRuntime,
    string? LayerName);

/// <param name="Folder">Relative to the root.</param>
/// <param name="BareTemplates">Patterns of templates that are not components, such as those of routes.</param>
internal sealed record AddonSources(string Root, string Folder, string[] BareTemplates, AddonCompiling Compiling);

/// <param name="Folder">The one that the addon is published from.</param>
/// <param name="Cleans">Whether that folder's other files are deleted.</param>
internal sealed record AddonOutput(string Folder, string[] SourceFolders, bool Cleans);

/// <param name="OutDir">A folder to write to instead.</param>
/// <param name="AppReexports">Null leaves <c>ember-addon.app-js</c> as it is.</param>
internal sealed record BuildAddonRequest(
    AddonSources Sources,
    AddonOutput Output,
    string? OutDir,
    FilePatterns PublicEntrypoints,
    FilePatterns? AppReexports,
    string[] KeptAssets);

/// <param name="Files">How many were built; null when there are errors.</param>
internal sealed record BuildAddonResponse(int? Files, string Problems);

/// <param name="SheetPrefix">What comes before the path of a scoped sheet in the module's import of it.</param>
internal sealed record AddonModuleRequest(AddonSources Sources, SourceFile File, string SheetPrefix);

internal sealed record AddonFile(string Name, string? Text, string? Base64);

/// <param name="Addon">Null for files that a Rollup config asks for besides the addon's modules.</param>
internal sealed record AddonFilesRequest(
    string Root,
    string Folder,
    AddonFile[] Files,
    string[] Inputs,
    AddonOutput? Addon);

/// <param name="Key">A member of <c>ember-addon</c>.</param>
internal sealed record ManifestRequest(string Root, string Key, Dictionary<string, string> Entries);

/// <param name="Command">By default the addon's type checker, with its config for publishing.</param>
internal sealed record DeclarationsRequest(string Root, string SourceFolder, string Folder, string? Command);

/// <param name="Written">Where the program puts the declarations, which may be <paramref name="Folder"/>.</param>
internal sealed record DeclarationsJob(string Program, string[] Arguments, string Folder, string Written);

internal sealed record FinishDeclarationsRequest(DeclarationsJob Job, bool HasPassed);
