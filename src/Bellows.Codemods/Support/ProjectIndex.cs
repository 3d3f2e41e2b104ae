using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Bellows.Compiler;
using Bellows.Compiler.Templates;
using Bellows.Syntax.Scripts;
using Bellows.Workspace;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;
using Bellows.Workspace.Resolution;

namespace Bellows.Codemods.Support;

/// <summary>What can be known of an app or an addon without running any of it.</summary>
internal sealed partial class ProjectIndex
{
    private readonly ModuleResolver _resolver;
    private readonly Lazy<ILookup<string, (string File, string Specifier)>> _importers;

    private ProjectIndex(string root)
    {
        var config = SettingsFile.Read($"{root}/config/environment.js", "/*") ?? "";
        var settings = new JsonObject { ["root"] = root, ["conditions"] = new JsonArray("browser", "import", "default") };
        foreach (Match setting in PrefixSetting().Matches(config))
        {
            settings[setting.Groups[1].Value] = setting.Groups[2].Value;
        }

        Project = new Project(new ProjectSettings(JsonElement.Parse(settings.ToJsonString())));
        _resolver = new ModuleResolver(Project);
        _importers = new(FindImporters);
        var app = Project.App;
        MissingAddon = app.Json.Member("dependencies").Members().Concat(app.Json.Member("devDependencies").Members())
            .Select(dependency => dependency.Name).FirstOrDefault(name => name.Contains("ember", StringComparison.Ordinal) && !WithoutInvokables().IsMatch(name) && Project.Packages.Resolve(name, app) is null);
        var features = SettingsFile.Read($"{root}/config/optional-features.json", "") ?? "";
        var declared = app.Json.Member("devDependencies").Member("ember-source").Text() ?? app.Json.Member("dependencies").Member("ember-source").Text();
        Ember = EmberVersion.Parse(Project.EmberSource?.Version ?? declared?.TrimStart('^', '~', '>', '=', ' ') ?? "");
        HasTemplateOnlyComponents = !TemplateOnlyOff().IsMatch(features) || Ember?.Major >= 4;
    }

    public Project Project { get; }

    /// <summary>The installed version, or else the least that the project asks for.</summary>
    public EmberVersion? Ember { get; }

    /// <summary>A dependency that is not installed, and so may provide any name.</summary>
    public string? MissingAddon { get; }

    /// <summary>False where a template without a class gets a classic component.</summary>
    public bool HasTemplateOnlyComponents { get; }

    /// <summary>Gives a codemod the project that each file is in.</summary>
    public static Func<SourceFile, Outcome> Supply(Func<ProjectIndex, SourceFile, Outcome> codemod)
    {
        var (packages, projects) = (new PackageCache(new DiskView()), new ConcurrentDictionary<string, Lazy<ProjectIndex>>());
        return file => packages.OwnerOfFolder(DiskView.ParentOf(file.Path)!) is { } owner
            ? codemod(projects.GetOrAdd(owner.Root, root => new(() => new ProjectIndex(root))).Value, file)
            : throw new ProjectException($"No package.json with a name is above {CodemodRun.Show(file.Path)}", "run this in an Ember project");
    }

    public static Script? ParseFile(string path) =>
        Path.GetExtension(path) != ".hbs" && SourceFile.Read(path, out _) is { } file && ScriptParser.Parse(file.Text, ScriptOptions.ForPath(path)) is { HasTree: true } script ? script : null;

    /// <summary>Where a module's default export comes from, if passing that on is all the module does.</summary>
    public static (string Module, string Export)? ReExportOf(Script? script) => script?.Program.Body switch
    {
        [ImportDeclaration { Specifiers: [var only] } import, ExportDefaultDeclaration { Declaration: Identifier name }] when only.Local.Name == name.Name => (import.Module, only.ImportedName),
        { } body when Array.TrueForAll(body, statement => statement is ExportListDeclaration { Source: not null } or ExportAllDeclaration) => body.OfType<ExportListDeclaration>()
            .SelectMany(list => list.Specifiers.Where(specifier => specifier.ExportedName == "default").Select(specifier => ((string, string)?)(list.Source!.StringValue!, specifier.LocalName))).FirstOrDefault(),
        _ => null,
    };

    /// <summary>The module that a name in a loose template resolves to, and the name that it has in the app.</summary>
    public (string File, string Name)? Find(InvokableKind kind, string name)
    {
        string[] candidates = kind switch
        {
            InvokableKind.Helper => [$"helpers/{name}"],
            InvokableKind.Modifier => [$"modifiers/{name}"],
            _ => [$"components/{name}", $"components/{name}/component", $"{Project.PodFolder}components/{name}/component", .. SeparateTemplateNames(name)],
        };
        return candidates.Select(candidate => (Project.AppTree.Find(candidate) ?? FindInOwnAddon(candidate)) is { } file ? (file, candidate) : ((string, string)?)null).FirstOrDefault(found => found is not null);
    }

    /// <summary>A component's template that Ember finds by name, rather than through the class.</summary>
    public string? SeparateTemplateOf(string component) => SeparateTemplateNames(component)
        .Select(name => Project.AppTree.Find(name) ?? (FindInOwnAddon(name) is { } own && !ImportersOf(own).Any() ? own : null)).FirstOrDefault(file => file is not null);

    private string[] SeparateTemplateNames(string component) => [$"templates/components/{component}", $"components/{component}/template", $"{Project.PodFolder}components/{component}/template"];

    public string? Resolve(string specifier, string importer) =>
        (DiskView.IsInside(specifier, Project.App.Name) ? FindInOwnAddon(specifier[(Project.App.Name.Length + 1)..]) : null) ?? _resolver.Resolve(specifier, importer).Id;

    /// <summary>The project's own files that import one.</summary>
    public IEnumerable<(string File, string Specifier)> ImportersOf(string file) => _importers.Value[file];

    [GeneratedRegex("""\b(modulePrefix|podModulePrefix)['"]?\s*:\s*['"]([^'"]+)['"]""")]
    private static partial Regex PrefixSetting();

    [GeneratedRegex("^(@types/|@ember/(optional-features|string|test-|app-tsconfig)|@glint/|eslint|prettier|babel|ember-(source|bellows|cli|cli-(babel|htmlbars)|auto-import|resolver|load-initializers|qunit|this-fallback|template-.*)$)")]
    private static partial Regex WithoutInvokables();

    [GeneratedRegex("""template-only-glimmer-components"\s*:\s*false""")]
    private static partial Regex TemplateOnlyOff();

    private string? FindInOwnAddon(string name) => Project.App.IsAddon ? Project.FindModule($"{Project.App.Root}/addon/{name}") ?? Project.FindModule($"{Project.App.Root}/src/{name}") : null;

    private ILookup<string, (string File, string Specifier)> FindImporters() => (
        from name in (string[])["app", "addon", "addon-test-support", "src", "tests"]
        let folder = $"{Project.App.Root}/{name}"
        where Project.Disk.IsFolder(folder)
        from relative in Project.Disk.FilesUnder(folder)
        where Path.GetExtension(relative) is ".js" or ".ts" or ".gjs" or ".gts" or ".mjs"
        let file = $"{folder}/{relative}"
        from specifier in SpecifiersIn(ParseFile(file))
        let target = Resolve(specifier, file)
        where target is not null
        select (target, file, specifier)).ToLookup(entry => entry.target, entry => (entry.file, entry.specifier));

    private static IEnumerable<string> SpecifiersIn(Script? script) => script is null ? [] : script.Imports.Select(import => import.Source)
        .Concat(script.ReExports.Select(export => (export as ExportAllDeclaration)?.Source ?? (export as ExportListDeclaration)?.Source))
        .Concat(script.DynamicImports.Select(import => import.Source as Literal)).Select(literal => literal?.StringValue).OfType<string>();
}
