using System.Text.Json;
using System.Text.RegularExpressions;
using Bellows.Workspace.Packages;

namespace Bellows.Workspace.Projects;

/// <summary>What running the project's config files gave. The JavaScript host writes it; see <c>ProjectSettings</c> there.</summary>
internal sealed class ProjectSettings(JsonElement json)
{
    public static readonly string[] ModuleExtensions = [".mjs", ".gjs", ".js", ".mts", ".gts", ".ts", ".hbs", ".hbs.js", ".json"];

    private readonly bool _resolvesAhead = json.Member("resolvesAhead").IsTrue();
    private readonly string[] _aliases = json.Member("aliases").Texts();

    public JsonElement Json { get; } = json;

    public string Root { get; } = json.Member("root").Text()!;

    public bool IsProduction { get; } = (json.Member("mode").Text() ?? "production") == "production";

    /// <summary>Booted through an AMD loader and resolved at run time, as Ember CLI's own build does it.</summary>
    public bool IsClassic { get; } = json.Member("isClassic").IsTrue();

    /// <summary>An app with an AMD loader that Embroider would hand to webpack, so that Embroider's rules apply.</summary>
    public bool IsForWebpack { get; } = json.Member("isForWebpack").IsTrue();

    public string? ModulePrefix { get; } = json.Member("modulePrefix").Text();

    public string? PodModulePrefix { get; } = json.Member("podModulePrefix").Text();

    public string[] Conditions { get; } = json.Member("conditions").Texts();

    /// <summary>Where Bellows keeps the modules that compiled code imports.</summary>
    public string RuntimeFolder { get; } = json.Member("runtimeFolder").Text() ?? "";

    /// <summary>Bundled for the development server, which swaps modules in the running page.</summary>
    public bool IsHot { get; } = json.Member("isHot").IsTrue();

    public bool MakesSourceMaps { get; } = json.Member("sourceMaps").IsTrue();

    /// <summary>Whether loose templates find their components, helpers and modifiers at build time.</summary>
    public bool HasStaticInvokables { get; } = json.Member("staticInvokables").ValueKind != JsonValueKind.False;

    public bool AllowsUnsafeDynamicComponents { get; } = json.Member("allowUnsafeDynamicComponents").IsTrue();

    /// <summary>Folders of the app whose modules are only there when something imports them.</summary>
    public string[] StaticAppPaths { get; } = json.Member("staticAppPaths").Texts();

    /// <summary>Whether an import may be resolved while compiling. Not so when an alias or a plugin could want it.</summary>
    public bool ResolvesAhead(string specifier) =>
        specifier.StartsWith('.')
        || (_resolvesAhead && !Array.Exists(_aliases, alias => specifier == alias || Files.DiskView.IsInside(specifier, alias)));

    /// <summary>Whether webpack's <c>IgnorePlugin</c> leaves out the folder that a computed import starts with.</summary>
    public bool IgnoresFolder(string specifier, string importerFolder) => Json.Member("ignoredImports").Items().Any(rule =>
        IsMatch(rule.Member("request"), specifier.TrimEnd('/'))
        && (!rule.Member("folder").Exists() || IsMatch(rule.Member("folder"), importerFolder)));

    /// <summary>Whether an optional native transform is switched on.</summary>
    public bool Uses(string transform) => Json.Member("transforms").Member(transform).IsTrue();

    public bool SplitsAt(string route) =>
        !IsHot && Json.Member("splitAtRoutes").Items().Any(rule => rule.Text() is { } name ? name == route : IsMatch(rule, route));

    /// <summary>The path without the extension that makes it a module, or null when it has none.</summary>
    public static string? WithoutModuleExtension(string path)
    {
        var dot = path.LastIndexOf('.');
        if (dot < 0 || !ModuleExtensions.Contains(path[dot..]) || path.AsSpan(0, dot).EndsWith(".d") && path.EndsWith("ts", StringComparison.Ordinal))
        {
            return null;
        }

        return path.EndsWith(".hbs.js", StringComparison.Ordinal) ? path[..(dot - 4)] : path[..dot];
    }

    /// <param name="pattern">The source and the flags of a JavaScript pattern.</param>
    private static bool IsMatch(JsonElement pattern, string text)
    {
        var ignoresCase = pattern.Member("flags").Text()?.Contains('i') == true;
        return Regex.IsMatch(text, pattern.Member("source").Text() ?? "$^", ignoresCase ? RegexOptions.IgnoreCase : RegexOptions.None);
    }
}
