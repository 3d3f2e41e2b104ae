using Bellows.Compiler.Addons;
using Bellows.Compiler.HotReload;
using Bellows.Compiler.Modules;
using Bellows.Compiler.ScopedStyles;
using Bellows.Compiler.Templates;
using Bellows.Text;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;
using Bellows.Workspace.Resolution;

namespace Bellows.Workspace.Building;

/// <summary>Decides what the compiler is to do with a file of a project.</summary>
internal sealed class CompilePlanner(Project project, ModuleResolver resolver, PackageRules rules, StubbableModules stubbable)
{
    private const string DecoratorTransforms = "decorator-transforms";

    private readonly ProjectSettings _settings = project.Settings;
    private readonly DefaultExports _defaults = new(project, resolver);
    private readonly bool _transformsTasks = project.Settings.Uses("ember-concurrency");
    private readonly bool _stripsTestSelectors = project.Settings.Uses("test-selectors");

    // Addons import the project's copy, so using it too saves shipping two.
    private readonly string _decoratorRuntime =
        (project.Packages.Resolve(DecoratorTransforms, project.App) is { } package ? resolver.FindInPackage(package, DecoratorTransforms + "/runtime-esm", DecoratorTransforms) : null)
        ?? $"{project.Settings.RuntimeFolder}/decorators.js";

    /// <summary>Whether a template at this path is a component when no script stands beside it.</summary>
    public static bool IsComponentPath(string path) =>
        path.Contains("/components/", StringComparison.Ordinal) && !path.Contains("/templates/components/", StringComparison.Ordinal) && !path.EndsWith("/template.hbs", StringComparison.Ordinal);

    /// <summary>The template beside a script, where that makes the two one component.</summary>
    public string? ColocatedTemplateOf(string file) =>
        Path.GetExtension(file.AsSpan()) is ".js" or ".ts" && file[..^2] + "hbs" is var template && project.Disk.IsFile(template) && project.FollowsConventions(project.OwnerOf(file)) ? template : null;

    /// <summary>Vector scans, which spare most of a dependency's files the compiler.</summary>
    public bool NeedsCompiling(string file, string text)
    {
        var owner = project.OwnerOf(file);
        return Path.GetExtension(file.AsSpan()) is not (".js" or ".mjs" or ".cjs")
            || project.FollowsConventions(owner)
            || project.AppTree.NameOfAddonFile(file) is not null
            || ModuleCompiler.MayHoldTemplates(text)
            || text.Contains(ScopedClassCalls.Module, StringComparison.Ordinal)
            || ScriptPasses.MayApply(text, owner?.IsAddon == true)
            || (_settings.IsClassic && ComputedImports.MayApply(text))
            || (_transformsTasks && text.Contains(ConcurrencyTasks.Module, StringComparison.Ordinal))
            || (_stripsTestSelectors && TestSelectors.MayApply(text))
            || DependencyDepth.MayBeTooDeep(text);
    }

    /// <summary>Only turns templates into calls, so that Babel can read the file.</summary>
    public ModuleOptions PlanLowering(string file, SourceText? colocated) => new()
    {
        Target = TemplateTarget.Text,
        ColocatedTemplate = colocated,
        IsComponent = IsTemplateOnlyComponent(file),
        SourceMapName = _settings.MakesSourceMaps ? file : null,
    };

    public ModuleOptions Plan(string file, SourceText? colocated)
    {
        var owner = project.OwnerOf(file);
        var macros = new MacroHost(project, resolver, owner, file);
        List<ITemplateTransform> templateTransforms = [new TemplateMacros(macros)];
        List<Action<ScriptContext>> scriptTransforms = [];
        if (_stripsTestSelectors)
        {
            templateTransforms.Insert(0, new TestSelectors());
            scriptTransforms.Add(TestSelectors.StripProperties);
        }

        var fallback = _settings.Json.Member("propertyFallback");
        if ((owner == project.App && fallback.Member("isOn").IsTrue()) || owner?.DependsOn("ember-this-fallback", includesDevelopment: owner == project.App) == true)
        {
            var deprecation = _settings.IsProduction ? null : $"{_settings.RuntimeFolder}/property-fallback.js";
            templateTransforms.Add(new PropertyFallback(new Invokables(project, rules, file), DebugNameOf(file, owner), deprecation, fallback.Member("enableLogging").IsTrue()));
        }

        if (_settings.HasStaticInvokables)
        {
            templateTransforms.Add(new LooseResolution(new Invokables(project, rules, file)));
        }

        if (_transformsTasks)
        {
            scriptTransforms.Add(context => ConcurrencyTasks.Run(context, Array.Find(ConcurrencyTasks.Runtimes, runtime => resolver.Resolve(runtime, file).Id is not null) ?? ConcurrencyTasks.Runtimes[0]));
        }

        if (!_settings.IsClassic && owner is { IsAddon: true, IsV2Addon: false } && project.ModulePrefix + ConfigRequire.Suffix is var config && resolver.Resolve(config, null).Id is { } configFile)
        {
            scriptTransforms.Add(context => ConfigRequire.Run(context, config, configFile));
        }

        if (_settings.IsClassic)
        {
            var followsRequire = !macros.IsInEmberAddon && !_settings.Json.Member("ignoresComputedRequires").IsTrue();
            scriptTransforms.Add(new ComputedImports(folder => resolver.ListFolder(folder, file), followsRequire).Run);
        }

        var usesViews = _settings.IsClassic && project.FollowsConventions(owner) && !file.EndsWith(".mjs", StringComparison.Ordinal);
        if (usesViews)
        {
            scriptTransforms.Add(context => stubbable.ImportViewsWhole(context, file));
        }

        if (colocated is null)
        {
            scriptTransforms.Add(context => ProxiedComponents.Run(context, $"{_settings.RuntimeFolder}/proxy-component.js", project.FollowsConventions(owner) && IsComponentPath(file)));
        }

        var isHot = _settings.IsHot && IsSwappable(file);
        return PlanLowering(file, colocated) with
        {
            Hot = isHot ? new HotImports($"{_settings.RuntimeFolder}/hot.js", specifier => SwappableIdOf(specifier, file)) : null,
            Ember = project.Ember,
            IsProduction = _settings.IsProduction,
            Target = project.Ember.IsNative ? TemplateTarget.Wire : TemplateTarget.Deferred,
            Scripts = new ScriptPassOptions
            {
                IsDevelopment = !_settings.IsProduction,
                IsContinuousIntegration = _settings.Json.Member("isCi").IsTrue(),
                OnlyRemoveTypeImports = !_settings.Json.Member("elidesImports").IsTrue() && (owner == project.App || !project.FollowsConventions(owner)),
                DecoratorRuntime = isHot ? $"{_settings.RuntimeFolder}/hot-decorators.js" : _decoratorRuntime,
                Macros = macros,
            },
            TemplateTransforms = templateTransforms,
            ScriptTransforms = scriptTransforms,
            DebugName = _settings.IsProduction ? null : DebugNameOf(file, owner),
            ResolveDefaultImport = _settings.IsClassic && project.FollowsConventions(owner) ? specifier => (usesViews ? stubbable.ViewFor(specifier, file) : null) ?? _defaults.StandInFor(specifier, file) : null,
            ResolveImport = specifier => (usesViews ? stubbable.ViewFor(specifier, file) : null) ?? (_settings.ResolvesAhead(specifier) ? resolver.Resolve(specifier, file).Id : null),
        };
    }

    /// <summary>The project's own modules and those of linked packages, which are the ones that people edit.</summary>
    private bool IsSwappable(string file) => !file.Contains("/node_modules/", StringComparison.Ordinal) && !DiskView.IsInside(file, _settings.RuntimeFolder);

    private string? SwappableIdOf(string specifier, string importer) =>
        (Path.IsPathRooted(specifier) ? specifier : resolver.Resolve(specifier, importer).Id) is { } id && id[0] != '\0' && IsSwappable(id)
        && (Path.GetExtension(id.AsSpan()) is ".js" or ".ts" or ".gjs" or ".gts" or ".hbs" or ".mjs" or ".mts" || id.EndsWith("?component", StringComparison.Ordinal) || id.EndsWith(".module.css", StringComparison.Ordinal))
        && project.Disk.RealPath(id) == id ? id : null;

    private bool IsTemplateOnlyComponent(string file)
    {
        if (!file.EndsWith(".hbs", StringComparison.Ordinal) || project.Disk.IsFile(file[..^3] + "js") || project.Disk.IsFile(file[..^3] + "ts"))
        {
            return false;
        }

        var owner = project.OwnerOf(file);
        return IsComponentPath(owner is not null && DiskView.IsInside(file, owner.Root) ? file[owner.Root.Length..] : file);
    }

    private string DebugNameOf(string file, Package? owner) =>
        DiskView.IsInside(file, project.AppFolder) ? project.ModulePrefix + file[project.AppFolder.Length..]
        : owner is not null && DiskView.IsInside(file, owner.Root) ? owner.Name + file[owner.Root.Length..]
        : $"{owner?.Name}/{Path.GetFileName(file)}";
}
