using Bellows.Compiler.Addons;
using Bellows.Compiler.Modules;
using Bellows.Compiler.ScopedStyles;
using Bellows.Protocol;
using Bellows.Scaffolding.Changes;
using Bellows.Workspace.Styles;

namespace Bellows.Scaffolding.Publishing;

/// <summary>Compiles one module of an addon for publishing. Paths are relative to the source folder.</summary>
internal sealed class AddonCompiler(Package package, AddonSources sources)
{
    private readonly ModuleSet _bareTemplates = new(sources.BareTemplates, []);

    public string Folder { get; } = DiskView.Normalize(Path.Combine(package.Root, sources.Folder));

    public StyleSettings Styles { get; } = StyleSettings.Of(package, new PackageCache(new DiskView()));

    /// <summary>Null if the addon depends on no runtime for decorators.</summary>
    public string? DecoratorRuntime => sources.Compiling.DecoratorRuntime is { } chosen && !Path.IsPathRooted(chosen)
        ? chosen
        : package.DependsOn("decorator-transforms", includesDevelopment: false) ? "decorator-transforms/runtime" : null;

    public static string StemOf(string file) => Path.ChangeExtension(file, null);

    public static string PathOf(ScopedSheet sheet, string file) => $"{StemOf(file)}.scoped-{sheet.Index}.css";

    public string Shown(string file) => Path.GetRelativePath(package.Root, $"{Folder}/{file}").Replace('\\', '/');

    public SourceText Load(string file) => new(Shown(file), Sources.Read($"{Folder}/{file}").Text);

    public bool IsBareTemplate(string file) => _bareTemplates.Has(file, $"{Folder}/{file}");

    public bool IsCssModule(string file) =>
        StyleSettings.IsNamedAsModule(file) || (Styles.HasPlainModules && StyleSettings.IsStyleSheet(file));

    /// <summary>The template that belongs to a script's default export.</summary>
    public SourceText? TemplateOf(string file)
    {
        var template = StemOf(file) + ".hbs";
        var isColocated = Path.GetExtension(file) is ".js" or ".ts"
            && File.Exists($"{Folder}/{template}")
            && !IsBareTemplate(template);
        return isColocated ? Load(template) : null;
    }

    /// <param name="ownRuntime">Used if the addon depends on none. With null, the module carries one.</param>
    public ModuleOptions OptionsFor(string file, string? ownRuntime) => new()
    {
        Target = TemplateTarget.Text,
        Scripts = new ScriptPassOptions
        {
            IsForPublishing = true,
            DecoratorRuntime = DecoratorRuntime ?? ownRuntime,
            OnlyRemoveTypeImports = sources.Compiling.KeepsUnusedImports,
        },
        ColocatedTemplate = TemplateOf(file),
        IsComponent = ModuleCompiler.IsTemplateFile(file) && !IsBareTemplate(file),
        ScriptTransforms = sources.Compiling.TaskRuntime is { } runtime
            ? [context => ConcurrencyTasks.Run(context, runtime)]
            : [],
    };

    /// <param name="specifierOf">Gives the import of a sheet, from its path in the output.</param>
    public ModuleStyles StylesOf(string file, Func<string, string> specifierOf)
    {
        var sheet = Array.Find(Styles.ColocatedPathsOf($"{Folder}/{file}"), File.Exists)?[(Folder.Length + 1)..];
        var name = StyleNames.ModulePathOf(package.Name, Shown(file));
        return new(new ScopedStyleOptions(name, scoped => specifierOf(PathOf(scoped, file)))
        {
            Dialect = Styles.Dialect,
            Colocated = sheet is null || IsCssModule(sheet) ? null : Load(sheet),
            LayerName = sources.Compiling.LayerName ?? Styles.LayerName,
        });
    }

    /// <summary>Null if the sheet is plain CSS already.</summary>
    public PendingSheet? Pending(ScopedSheet sheet, string file) => sheet.Language is null
        ? null
        : new($"{Folder}/{file}.{sheet.Language}", sheet.PlacedText(), PathOf(sheet, file), IsModule: false, sheet);
}
