using Bellows.Compiler.Addons;
using Bellows.Compiler.Modules;
using Bellows.Protocol;
using Bellows.Syntax.Scripts;
using Bellows.Text;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Build;

/// <summary>The rewrites that must come before the compiler, since they make or remove macros and decorators.</summary>
internal sealed class ImportStep(CompileSettings settings, PackageCache packages)
{
    private readonly string[] _signs =
    [
        .. settings.Flags.Select(flags => flags.Module),
        .. settings.MovedImports.Select(moved => moved.Name),
        .. settings.FilteredImports.Select(filtered => filtered.Module),
        ImportRewrites.VersionHelpers,
        "importSync",
        .. settings.MarksClassicClasses == true ? ["class"] : Array.Empty<string>(),
    ];

    /// <summary>Gives the text with its lines in place, or null and the errors.</summary>
    public string? Run(SourceText source, out string? errors)
    {
        errors = null;
        var isScript = !ModuleCompiler.IsTemplateFile(source.Path) && !CompileStep.IsSvg(source.Path);
        if (!isScript || !Array.Exists(_signs, sign => source.Text.Contains(sign, StringComparison.Ordinal)))
        {
            return source.Text;
        }

        var script = ScriptParser.Parse(source.Text, ScriptOptions.ForPath(source.Path));
        if (script.Error is not null)
        {
            // The compiler reports it.
            return source.Text;
        }

        var context = new ScriptContext(source, script, new ScriptPassOptions());
        Rewrite(new ImportRewrites(context));
        if (settings.MarksClassicClasses == true)
        {
            ClassicClasses.Run(context);
        }

        context.Imports.Apply(keepsLines: true);
        errors = Results.ErrorsIn(context);
        return errors is null ? context.Edits.Apply() : null;
    }

    private void Rewrite(ImportRewrites rewrites)
    {
        foreach (var flags in settings.Flags)
        {
            rewrites.InlineFlags(flags.Module, flags.Values, flags.IsCondition == true);
        }

        foreach (var moved in settings.MovedImports)
        {
            rewrites.Move(moved.Module, moved.Name, moved.To, moved.IsSync && settings.Format != OutputFormat.Bundled);
        }

        foreach (var filtered in settings.FilteredImports)
        {
            rewrites.Filter(filtered.Module, filtered.Names);
        }

        if (settings.VersionChecks is { } checks)
        {
            var app = packages.At(DiskView.Normalize(checks.Root))!;
            rewrites.CompareVersions(checks.EmberVersion, name => packages.Resolve(name, app)?.Version);
        }

        if (settings is { Macros: { } macros, Format: OutputFormat.Amd or OutputFormat.Module })
        {
            rewrites.DeferImportSync(macros.EsCompatModule);
        }
    }
}
