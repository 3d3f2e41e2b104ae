using System.Text.Json;
using System.Text.RegularExpressions;
using Bellows.Scaffolding.Changes;
using Bellows.Workspace.Configuration;

namespace Bellows.Scaffolding.Generators;

/// <summary>A project's language, and where it keeps each kind of module.</summary>
internal sealed partial record ProjectLayout(Package Package)
{
    public string Root => Package.Root;

    public bool IsTypeScript { get; init; }

    public bool HasStrictComponents { get; init; }

    public bool HasStrictRoutes { get; init; }

    public bool HasNestedComponents { get; init; }

    public bool WritesComponentClass { get; init; }

    public bool UsesPods { get; init; }

    /// <summary>Empty, or ends in a slash.</summary>
    public string PodFolder { get; init; } = "";

    public string ModulePrefix { get; init; } = Package.Name;

    /// <summary>What <c>.ember-cli</c> holds.</summary>
    public JsonElement Settings { get; init; }

    public string OwnSourceFolder => Destination.Of(Package, ModulePrefix).SourceFolder;

    public Destination Destination { get; init; } = null!;

    public string Script => IsTypeScript ? "ts" : "js";

    /// <summary>The project that holds a folder.</summary>
    public static ProjectLayout Around(string folder)
    {
        var manifest = ConfigFiles.FindUp(folder, "package.json");
        var package = manifest is null ? null : new Package(new DiskView().RealPath(DiskView.Normalize(Path.GetDirectoryName(manifest)!)));
        if (package is null || !IsEmber(package))
        {
            throw new ProjectException($"{folder} is not in an Ember project", "make one with  bellows new NAME");
        }

        var settings = ReadSettings($"{package.Root}/.ember-cli");
        var environment = File.Exists($"{package.Root}/config/environment.js") ? Sources.Read($"{package.Root}/config/environment.js").Text : "";
        var prefixes = Prefix().Matches(environment).DistinctBy(match => match.Groups[1].Value).ToDictionary(match => match.Groups[1].Value, match => match.Groups[2].Value);
        var modulePrefix = package.IsAddon ? package.Name : prefixes.GetValueOrDefault("modulePrefix", package.Name);
        var pods = prefixes.GetValueOrDefault("podModulePrefix", "");
        return new(package)
        {
            IsTypeScript = settings.Member("isTypeScriptProject") is var flag && flag.Exists() ? flag.IsTrue()
                : File.Exists($"{package.Root}/app/app.ts") || (package.IsAddon && File.Exists($"{package.Root}/tsconfig.json")),
            HasStrictComponents = IsStrict("componentAuthoringFormat"),
            HasStrictRoutes = IsStrict("routeAuthoringFormat"),
            HasNestedComponents = settings.Member("componentStructure").Text() == "nested",
            WritesComponentClass = settings.Member("componentClass").Text() == "@glimmer/component",
            UsesPods = settings.Member("usePods").IsTrue(),
            PodFolder = pods.StartsWith(modulePrefix + "/", StringComparison.Ordinal) ? pods[(modulePrefix.Length + 1)..] + "/" : "",
            ModulePrefix = modulePrefix,
            Settings = settings,
            Destination = Destination.Of(package, modulePrefix),
        };

        bool IsStrict(string key) => settings.Member(key).Text() is { } format ? format == "strict"
            : package.IsV2Addon || (!settings.Exists() && File.Exists($"{package.Root}/index.html"));
    }

    /// <summary>The layout once a command's flags have had their say.</summary>
    public ProjectLayout With(Func<string, bool> has, Func<string, string?> valueOf) => this with
    {
        Destination = valueOf("--in-repo-addon") is { } name ? Destination.InRepoAddon(Package, name)
            : valueOf("--in") is { } folder ? Destination.In(Package, folder)
            : has("--dummy") ? Destination.Dummy(Package)
            : Destination,
        IsTypeScript = has("--typescript") || (IsTypeScript && !has("--javascript")),
        HasStrictComponents = has("--strict") || (HasStrictComponents && !has("--loose")),
        HasStrictRoutes = has("--strict") || (HasStrictRoutes && !has("--loose")),
        HasNestedComponents = HasNestedComponents || has("--nested"),
        WritesComponentClass = WritesComponentClass || has("--class"),
        UsesPods = has("--pod") || (UsesPods && !has("--classic")),
    };

    /// <summary>A value that is not understood would give files of another kind, without a word.</summary>
    public void CheckSettings()
    {
        var settings = new Setting(Settings, $"{Root}/.ember-cli");
        settings["isTypeScriptProject"].Flag();
        settings["usePods"].Flag();
        settings["componentAuthoringFormat"].OneOf("strict", "loose");
        settings["routeAuthoringFormat"].OneOf("strict", "loose");
        settings["componentStructure"].OneOf("flat", "nested", "classic");
        settings["componentClass"].Text();
        Setting.InManifest(Package)["ember-addon"]["paths"].Texts();
    }

    public static bool IsEmber(Package package) =>
        package.IsAddon || package.DependsOn("ember-source", includesDevelopment: true) || package.DependsOn("ember-cli", includesDevelopment: true);

    /// <summary>The path of a script that exists in either language.</summary>
    public string? FindScript(string stem) => File.Exists($"{Root}/{stem}.ts") ? stem + ".ts" : File.Exists($"{Root}/{stem}.js") ? stem + ".js" : null;

    private static JsonElement ReadSettings(string file)
    {
        try
        {
            return File.Exists(file) && Sources.Read(file).Text is var text && !string.IsNullOrWhiteSpace(text)
                ? JsonElement.Parse(text, new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true })
                : default;
        }
        catch (JsonException error)
        {
            throw new ProjectException($"{file}:{error.LineNumber + 1}:{error.BytePositionInLine + 1}: This is not valid JSON");
        }
    }

    [GeneratedRegex("""^[^/\n]*\b(modulePrefix|podModulePrefix)\s*:\s*['"]([@\w./-]+)['"]""", RegexOptions.Multiline)]
    private static partial Regex Prefix();
}
