using System.Text;
using Bellows.Text;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;

namespace Bellows.Workspace.Resolution;

/// <summary>The modules that list what Ember's resolver finds by name at run time.</summary>
internal sealed class GeneratedModules(Project project, PackageRules rules, StubbableModules stubbable)
{
    public const string AppModules = Prefix + "app-modules";

    /// <summary>A classic app's <c>config/environment</c>, which the JavaScript host writes.</summary>
    public const string Config = Prefix + "config";

    /// <summary>The run-time half of <c>@embroider/macros</c>, which the JavaScript host writes too.</summary>
    public const string MacroRuntime = Prefix + "macros";

    private const string Prefix = "\0bellows:";
    private const string TestModules = Prefix + "test-modules";
    private const string RoutePrefix = Prefix + "route/";
    private const string PairPrefix = Prefix + "component/";
    private const string DefaultPrefix = Prefix + "with-default/";
    private const string ViewPrefix = Prefix + "view/";

    private readonly Files.Glob[] _importedOnly = [.. project.Settings.Json.Member("importedAppFiles").Texts().Select(pattern => new Files.Glob(pattern))];
    private readonly Lazy<SortedDictionary<string, RouteBundle>> _bundles = new(() => RouteBundles.Split(project));

    public static string AmdModule(string name) => $"{Prefix}amd/{name}";

    public static string WithDefault(string file) => $"{DefaultPrefix}{file}.js";

    public static string ViewOf(string file) => $"{ViewPrefix}{file}.js";

    public static string PairOf(string component) => $"{PairPrefix}{component}.js";

    public string? Generate(string id) => id switch
    {
        AppModules => project.Settings.IsClassic ? WriteDefinitions(EagerModules()) + WriteBundles(_bundles.Value) : Write(EagerModules()) + WriteBundles(_bundles.Value),
        TestModules => WriteDefinitions(ClassicTestModules()),
        _ when id.StartsWith(RoutePrefix, StringComparison.Ordinal) && _bundles.Value.TryGetValue(id[RoutePrefix.Length..^3], out var bundle) =>
            project.Settings.IsClassic ? WriteDefinitions(bundle.Modules.Select(InApp)) : Write(bundle.Modules.Select(InApp)),
        _ when id.StartsWith(PairPrefix, StringComparison.Ordinal) => WritePair(id[PairPrefix.Length..^3]),
        _ when id.StartsWith(DefaultPrefix, StringComparison.Ordinal) && JsonText.Quote(id.AsSpan()[DefaultPrefix.Length..^3]) is var file => $"export * from {file};\nexport * as default from {file};\n",
        _ when id.StartsWith(ViewPrefix, StringComparison.Ordinal) => WriteView(JsonText.Quote(id.AsSpan()[ViewPrefix.Length..^3])),
        _ => null,
    };

    private string Write(IEnumerable<(string Name, string File)> modules)
    {
        var (code, entries) = (new StringBuilder(), new StringBuilder());
        foreach (var (index, (name, file)) in modules.Index())
        {
            code.Append("import * as m").Append(index).Append(" from ").AppendJson(file).Append(";\n");
            entries.Append("  ").AppendJson(name).Append(": ").Append(IsSwappedTemplate(name, file) ? $"{{ default: routeTemplate({JsonText.Quote(file)}) }}" : $"m{index}").Append(",\n");
        }

        if (project.Settings.IsHot)
        {
            code.Append("import { routeTemplate } from ").AppendJson($"{project.Settings.RuntimeFolder}/hot.js").Append(";\n");
        }

        return code.Append("export default {\n").Append(entries).Append("};\n").ToString();
    }

    private bool IsSwappedTemplate(string name, string file) =>
        project.Settings.IsHot && Files.DiskView.IsInside(file, project.AppFolder) && name[(project.ModulePrefix.Length + 1)..] is var inApp
        && RouteBundles.RouteOf(inApp, project.PodFolder) is not null && (inApp.StartsWith("templates/", StringComparison.Ordinal) || inApp.EndsWith("/template", StringComparison.Ordinal));

    /// <summary>The AMD loader runs a module when it is first asked for, and the bundler does the same for what is required.</summary>
    private string WriteDefinitions(IEnumerable<(string Name, string File)> modules) =>
        string.Concat(modules.Select(module => $"window.define({JsonText.Quote(module.Name)}, [], () => require({JsonText.Quote(stubbable.ViewOf(module.File) ?? module.File)}));\n")) + "export default {};\n";

    private static string WriteBundles(SortedDictionary<string, RouteBundle> bundles) => bundles.Count == 0 ? "" : string.Concat(bundles
        .Select(bundle => $"  {{ names: [{string.Join(", ", bundle.Value.Routes.Select(route => JsonText.Quote(route)))}], load: () => import({JsonText.Quote($"{RoutePrefix}{bundle.Key}.js")}) }},\n")
        .Prepend("window._embroiderRouteBundles_ = [\n").Append("];\n"));

    /// <summary>The view is there before its module runs, since that may import it back.</summary>
    private string WriteView(string quotedFile) => $"""
        module.exports = require({JsonText.Quote($"{project.Settings.RuntimeFolder}/module-view.js")}).viewOf(() => require({quotedFile}), "{StubbableModules.Whole}");
        require({quotedFile});
        """;

    private string WritePair(string name) => $"""
        import {"{"} setComponentTemplate {"}"} from "@ember/component";
        import template from {JsonText.Quote(Invokables.SeparateTemplateOf(project, name))};
        import component from {JsonText.Quote(Invokables.ScriptOf(project, name) ?? "@ember/component/template-only")};
        export default setComponentTemplate(template, component{(Invokables.ScriptOf(project, name) is null ? "()" : "")});
        """;

    private (string, string) InApp(string name) => ($"{project.ModulePrefix}/{name}", project.AppTree.Files[name]);

    private IEnumerable<(string Name, string File)> EagerModules()
    {
        var settings = project.Settings;
        var lazy = _bundles.Value.Values.SelectMany(bundle => bundle.Modules).ToHashSet();
        var names = project.AppTree.Files.Keys.Where(name => !lazy.Contains(name) && IsFoundByName(name)).Order(StringComparer.Ordinal);

        // The order is the order of evaluation: services and the like, then what renders, then routes.
        var modules = AddonModules(isTest: false).Concat(names.OrderBy(name => RouteBundles.RouteOf(name, project.PodFolder) is not null ? 2 : RouteBundles.IsInvokable(name, project.PodFolder) ? 1 : 0).Select(InApp));
        var invoked = settings.HasStaticInvokables ? rules.InvokedByName.Order(StringComparer.Ordinal).Select(name => (Name: $"{project.ModulePrefix}/components/{name}", File: Invokables.FindComponent(project, name))) : [];
        modules = modules.Concat(invoked.Where(module => module.File is not null).Select(module => (module.Name, module.File!)));
        return settings.IsClassic ? modules.Append(($"{project.ModulePrefix}/config/environment", Config)) : modules;
    }

    private bool IsFoundByName(string name)
    {
        if (Array.Exists(_importedOnly, glob => glob.IsMatch(name) || glob.IsMatch(name + Path.GetExtension(project.AppTree.Files[name]))))
        {
            return false;
        }

        if (RouteBundles.IsInvokable(name, project.PodFolder))
        {
            return !project.Settings.HasStaticInvokables;
        }

        if (name is "app" or "engine" or "testem")
        {
            return project.Settings.IsClassic;
        }

        return RouteBundles.RouteOf(name, project.PodFolder) is not null
            || !project.Settings.StaticAppPaths.Append("assets").Append("tests").Any(path => name == path || Files.DiskView.IsInside(name, path.TrimEnd('/')));
    }

    private IEnumerable<(string Name, string File)> ClassicTestModules() =>
        AddonModules(isTest: true).Concat(ModulesUnder($"{project.App.Root}/tests", $"{project.ModulePrefix}/tests"));

    /// <summary>A v2 addon lists the modules that must be there unasked. In a classic app, all of a v1 addon's are.</summary>
    private IEnumerable<(string Name, string File)> AddonModules(bool isTest)
    {
        var isStatic = project.Settings.Json.Member(isTest ? "staticAddonTestSupportTrees" : "staticAddonTrees").IsTrue();
        foreach (var addon in project.Addons.Where(addon => addon.Package != project.EmberSource))
        {
            var package = addon.Package;
            var listed = package.Meta.Member(isTest ? "implicit-test-modules" : "implicit-modules").Texts()
                .Select(path => (Name: $"{package.Name}/{path.TrimStart('.', '/')}", File: project.FindModule(Files.DiskView.Join(package.Root, path))))
                .Where(module => module.File is not null)
                .Select(module => (ProjectSettings.WithoutModuleExtension(module.Name) ?? module.Name, module.File!));
            var unlisted = !project.Settings.IsClassic || isStatic || project.AddonNamed(package.Name) != addon ? []
                : addon.ModuleFolders.SelectMany(folder => ModulesUnder(folder.Folder, folder.Prefix)).Where(module => module.Name.Contains("/test-support/") == isTest);
            foreach (var module in listed.Concat(unlisted))
            {
                yield return module;
            }
        }
    }

    private IEnumerable<(string Name, string File)> ModulesUnder(string folder, string prefix) => project.Disk.FilesUnder(folder)
        .Where(file => !file.EndsWith(".json", StringComparison.Ordinal))
        .Select(ProjectSettings.WithoutModuleExtension).OfType<string>().Distinct()
        .Select(name => (prefix == "" ? name : $"{prefix}/{name}", project.FindModule($"{folder}/{name}")!));
}
