using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using Bellows.Compiler.Modules;
using Bellows.Compiler.ScopedStyles;
using Bellows.Syntax.Scripts;
using Bellows.Text;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;

namespace Bellows.Workspace.Styles;

/// <summary>Compiles an app's modules with their styles, and keeps the extracted sheets until the bundler asks for them.</summary>
internal sealed class StylePlanner(Project project)
{
    /// <summary>Makes Vite take a file for a CSS module.</summary>
    private const string ModuleQuery = "?as.module";

    private readonly ConcurrentDictionary<Package, StyleSettings> _settings = new();
    private readonly ConcurrentDictionary<string, ExtractedSheet> _sheets = new();

    private StyleSettings AppSettings => SettingsOf(project.App);

    /// <summary>The module that a sheet's id was made from. An id is <c>module.index-hash.scoped.language</c>.</summary>
    public static string ModuleOf(string id) => id[..id.LastIndexOf('.', id.LastIndexOf(".scoped.", StringComparison.Ordinal) - 1)];

    /// <summary>The hash only tells versions apart, so any version's id finds the latest.</summary>
    public ExtractedSheet? Find(string id) => _sheets.GetValueOrDefault(id[..Math.Max(0, id.LastIndexOf('-'))]);

    /// <param name="colocatedSheet">The style sheet that was read beside the module.</param>
    public CompiledModule Compile(string file, SourceText source, ModuleOptions options, out string? colocatedSheet)
    {
        var owner = project.OwnerOf(file) ?? project.App;
        var isOwn = owner == project.App || AppSettings.IsInAdditionalRoot(file);
        var settings = isOwn ? AppSettings : SettingsOf(owner);
        options = settings.HasPlainModules && (isOwn || !owner.IsV2Addon) ? WithPlainModules(options) : options;

        // A v2 addon's own build has already dealt with its co-located sheets, and with all that ember-scoped-css knows.
        var isBuilt = !isOwn && !project.FollowsConventions(owner);
        var mayHoldTemplates = options.ColocatedTemplate is not null || Path.GetExtension(file.AsSpan()) is not (".js" or ".ts") || ModuleCompiler.MayHoldTemplates(source.Text);
        colocatedSheet = isBuilt || !mayHoldTemplates ? null : Array.Find(settings.ColocatedPathsOf(file), path => project.Disk.IsFile(path) && !IsImportedAsModule(source.Text, path));
        if (colocatedSheet is null && !ModuleStyles.MayApply(source.Text) && !ModuleStyles.MayApply(options.ColocatedTemplate?.Text ?? "")
            || (isBuilt && settings.Dialect is not (StyleDialect.Lexical or StyleDialect.GlimmerScopedCss) && Path.GetExtension(file.AsSpan()) is ".js"))
        {
            return ModuleCompiler.Compile(source, options);
        }

        TextFile? colocated = null;
        if (colocatedSheet is not null && !TextFile.TryRead(colocatedSheet, out colocated, out var problem))
        {
            return new CompiledModule { Problems = { (new SourceText(project.Display(colocatedSheet), ""), new Diagnostic(default, problem)) } };
        }

        var version = HashOf(source.Text) ^ HashOf(options.ColocatedTemplate?.Text) ^ HashOf(colocated?.Text);
        var styles = new ModuleStyles(new ScopedStyleOptions(ModulePathOf(file, owner), sheet => $"{file}.{sheet.Index}-{version:x8}.scoped.{sheet.Language ?? "css"}")
        {
            Dialect = settings.Dialect,
            Colocated = colocated is null ? null : new SourceText(project.Display(colocatedSheet!), colocated.Text),
            LayerName = settings.LayerName,
            IsScopedByDefault = owner == project.App && settings.IsScopedByDefault,
        });
        var module = ModuleCompiler.Compile(source, styles.AddTo(options));
        foreach (var sheet in module.HasErrors ? [] : styles.Sheets)
        {
            _sheets[$"{file}.{sheet.Index}"] = new ExtractedSheet(sheet.PlacedText(), sheet.Source.Path, sheet.Language is null ? null : sheet);
        }

        return module;
    }

    private static uint HashOf(string? text) => (uint)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()));

    private static bool IsImportedAsModule(string script, string sheet) =>
        script.IndexOf($"./{Path.GetFileName(sheet)}", StringComparison.Ordinal) is > 0 and var at && script.AsSpan(0, at - 1).TrimEnd().EndsWith("from");

    private static ModuleOptions WithPlainModules(ModuleOptions options)
    {
        HashSet<string> modules = [];
        return options with
        {
            ScriptTransforms = [.. options.ScriptTransforms, context => modules.UnionWith(context.Script.Imports.Where(ImportsPlainSheet).Select(import => import.Module))],
            ResolveImport = specifier => modules.Contains(specifier) ? specifier + ModuleQuery + Path.GetExtension(specifier) : options.ResolveImport?.Invoke(specifier),
        };

        static bool ImportsPlainSheet(ImportDeclaration import) => import.Specifiers.Length > 0 && StyleSettings.IsStyleSheet(import.Module) && !StyleSettings.IsNamedAsModule(import.Module);
    }

    private string ModulePathOf(string file, Package owner)
    {
        // An addon's hooks may have copied its files elsewhere.
        var built = project.AddonOf(owner)?.ModuleFolders.Find(entry => DiskView.IsInside(file, entry.Folder)).Folder;
        var path = owner == project.App && DiskView.IsInside(file, project.AppFolder) ? "app" + file[project.AppFolder.Length..]
            : built is not null ? "addon" + file[built.Length..]
            : DiskView.IsInside(file, owner.Root) ? file[(owner.Root.Length + 1)..]
            : Path.GetFileName(file);
        return StyleNames.ModulePathOf(owner.Name, path);
    }

    private StyleSettings SettingsOf(Package package) =>
        _settings.GetOrAdd(package, _ => new StyleSettings(package, project.Packages, package == project.App ? project.Settings.Json.Member("styles") : default));
}

/// <param name="Path">The file that it was written in, as shown to the user.</param>
/// <param name="Unscoped">Set when <paramref name="Text"/> is for a preprocessor, whose output is still to be scoped.</param>
internal sealed record ExtractedSheet(string Text, string Path, ScopedSheet? Unscoped);
