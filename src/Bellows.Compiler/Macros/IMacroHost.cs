using System.Text.Json.Nodes;

namespace Bellows.Compiler.Macros;

/// <summary>What <c>@embroider/macros</c> needs to know of the project, as seen from the file being compiled.</summary>
internal interface IMacroHost
{
    /// <summary>True in development, where configs and <c>isTesting()</c> are read as the app runs. False folds them all.</summary>
    bool IsRunTimeMode { get; }

    bool IsDevelopingThisPackage { get; }

    /// <summary>Whether the file's package is an Ember addon, where a bare <c>require</c> means the AMD loader's.</summary>
    bool IsInEmberAddon { get; }

    /// <summary>Whether <c>importSync</c> runs its module when it is called, as in a classic build, rather than before the importer.</summary>
    bool ImportsLazily { get; }

    /// <summary>The module that is <c>@embroider/macros/src/addon/runtime.js</c>, or stands in for it.</summary>
    string RuntimeModule { get; }

    /// <summary>The module that is <c>@embroider/macros/src/addon/es-compat2.js</c>, or stands in for it.</summary>
    string EsCompatModule { get; }

    /// <summary>Only for a file of <c>@embroider/macros</c> itself: <c>{ packages, global }</c>, which its runtime starts with.</summary>
    JsonObject? RuntimeConfig { get; }

    JsonObject GlobalConfig { get; }

    string? AppEmberVersion { get; }

    /// <summary>The config of a dependency, or with null of the file's own package. Null if there is none.</summary>
    JsonNode? ConfigOf(string? packageName);

    /// <summary>That config's key in the runtime's <c>packages</c>. Null if the package is not found.</summary>
    string? ConfigKeyOf(string? packageName);

    /// <summary>Null unless the file's package declares the dependency and it is installed.</summary>
    string? DependencyVersion(string packageName);

    bool ModuleExists(string specifier);

    /// <summary>The names in a folder given relative to the file; none if it does not exist.</summary>
    IEnumerable<string> ListFolder(string relativePath);
}
