using Bellows.Compiler;
using Bellows.Compiler.Addons;
using Bellows.Compiler.Amd;
using Bellows.Compiler.Assets;
using Bellows.Compiler.Debugging;
using Bellows.Compiler.Decorators;
using Bellows.Compiler.Modules;
using Bellows.Compiler.Templates;
using Bellows.Protocol;
using Bellows.Text;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Build;

/// <summary>Compiles templates, types, decorators and macros, as far as the settings ask for each.</summary>
internal sealed class CompileStep(CompileSettings settings, PackageCache packages, DiskView disk)
{
    /// <summary>Starts the name of a runtime module, which the caller must put beside the module that imports it.</summary>
    private const string Runtime = "./-bellows-";

    private readonly EmberVersion _ember = EmberVersion.Parse(settings.Templates?.EmberVersion ?? "") ?? EmberVersion.Latest;

    private bool IsForBabel => settings.Format == OutputFormat.ForBabel;

    public static bool IsSvg(string path) => path.EndsWith(".svg", StringComparison.Ordinal);

    public ModuleResult Run(SourceModule module, SourceText source)
    {
        var options = OptionsFor(module);
        var styles = module.Styles is null ? null : new ScopedStyles(module.Styles);
        var compiled = IsSvg(source.Path)
            ? SvgComponent.Compile(source, options)
            : ModuleCompiler.Compile(source, styles?.AddTo(options) ?? options);
        if (compiled.HasErrors)
        {
            return Results.Failed(compiled.Render(DiagnosticSeverity.Error));
        }

        var deferred = compiled.Deferred.Select(template =>
            new DeferredText(template.Placeholder, template.Text, template.IsStrict, template.Locals, template.ModuleName));
        return Results.Empty with
        {
            Code = styles is null ? compiled.Code : ScopedStyles.WithoutImports(compiled.Code!),
            Map = compiled.Map,
            Warnings = compiled.Problems.Count > 0 ? compiled.Render(DiagnosticSeverity.Warning) : null,
            Deferred = compiled.Deferred.Count > 0 ? [.. deferred] : null,
            Sheets = styles?.Sheets(),
        };
    }

    private ModuleOptions OptionsFor(SourceModule module)
    {
        var macros = settings.Macros is null ? null : new BatchMacroHost(settings.Macros, packages, module.Name);
        var target = IsForBabel || settings.Templates?.StaysText == true ? TemplateTarget.Text
            : module.DefersTemplates == true || !_ember.IsNative ? TemplateTarget.Deferred
            : TemplateTarget.Wire;
        return new ModuleOptions
        {
            Ember = _ember,
            IsProduction = settings.Templates?.IsProduction ?? true,
            Target = target,
            ColocatedTemplate = module.Template is { } template ? new SourceText(template.Path, template.Text) : null,
            OwnSpecifier = settings.Format == OutputFormat.Amd ? AmdPass.OwnModule : "./" + Path.GetFileName(module.Name),
            IsComponent = module.IsComponent == true,
            Rewrite = found => found.Node is null ? found with { ModuleName = module.TemplateName } : found,
            DebugName = settings.Templates?.IsProduction == false ? module.Name + ".js" : null,
            SourceMapName = settings.MakesSourceMaps == true ? module.File.Path : null,
            TemplateTransforms = [.. TemplateTransformsFor(module, target, macros)],
            ScriptTransforms = [context => TransformScript(context, module)],
            Scripts = IsForBabel ? null : new ScriptPassOptions
            {
                IsDevelopment = macros?.IsDevelopingApp == true,
                OnlyRemoveTypeImports = settings.TypeScript?.OnlyRemovesTypeImports == true,
                DecoratorRuntime = null,
                HasStockDebugTools = false,
                Macros = macros,
            },
        };
    }

    private IEnumerable<ITemplateTransform> TemplateTransformsFor(SourceModule module, TemplateTarget target, BatchMacroHost? macros)
    {
        if (settings.Templates is not { } templates)
        {
            yield break;
        }

        // Where the project's own compiler gets a template, the addons' own transforms run with it.
        if (target == TemplateTarget.Wire)
        {
            if (templates.StripsTestSelectors == true)
            {
                yield return new TestSelectors();
            }

            if (templates.HasMacros == true && macros is not null)
            {
                yield return new TemplateMacros(macros);
            }

            if (templates.LocalClasses is { } local)
            {
                yield return new LocalClasses(local.FileExtension, local.IncludesExtension);
            }

            if (templates.StaticInvokables is { } invokables)
            {
                yield return new LooseResolution(new EmbroiderInvokables(invokables));
            }
        }

        if (templates.PropertyFallback is { } fallback)
        {
            var deprecation = templates.IsProduction ? null : Runtime + "property-fallback";
            var name = module.TemplateName ?? module.Name;
            yield return new PropertyFallback(new ListedInvokables(fallback), name, deprecation, fallback.Logs);
        }
    }

    private void TransformScript(ScriptContext context, SourceModule module)
    {
        if (settings.Format is OutputFormat.Amd or OutputFormat.ForBabel)
        {
            ProxiedComponents.Run(context, Runtime + "proxy-component", isComponentFile: false);
        }

        if (IsForBabel)
        {
            return;
        }

        if (settings.StripsTestProperties == true)
        {
            TestSelectors.StripProperties(context);
        }

        var dropsEmptyFields = context.Script.Options.TypeScript && settings.TypeScript?.KeepsEmptyFields == false;
        if (dropsEmptyFields || settings.HasLooseFields == true)
        {
            PlainFields.Rewrite(context, dropsEmptyFields, assigns: settings.HasLooseFields == true);
        }

        foreach (var debug in settings.DebugCalls)
        {
            DebugCalls.Run(context, debug.Module, debug.IsDebug, debug.HasLazyMessages);
        }

        if (settings.TaskRuntime is { } runtime)
        {
            ConcurrencyTasks.Run(context, runtime);
        }

        if (settings.Format == OutputFormat.Bundled)
        {
            var isInAddon = packages.OwnerOfFolder(DiskView.ParentOf(module.Name)!)?.IsAddon == true;
            new ComputedImports(folder => ListFolder(folder, module.Name), followsRequire: !isInAddon).Run(context);
        }
    }

    private IEnumerable<(string Name, string File)> ListFolder(string specifier, string importer)
    {
        var beside = DiskView.ParentOf(importer)!;
        var folder = specifier.StartsWith('.') ? DiskView.Join(beside, specifier) : null;
        if (Package.NameIn(specifier) is { } name && packages.OwnerOfFolder(beside) is { } owner)
        {
            folder = packages.Resolve(name, owner) is { } package ? DiskView.Join(package.Root, "." + specifier[name.Length..]) : null;
        }

        return folder is null ? [] : disk.FilesUnder(folder).Select(file => (file, $"{folder}/{file}"));
    }
}
