using System.Text;
using Bellows.Compiler.Modules;
using Bellows.Protocol;

namespace Bellows.Scaffolding.Publishing;

/// <summary>Compiles one module of an addon for the bundler, which follows its imports.</summary>
internal static class BundledModule
{
    public static ModuleResult Compile(AddonModuleRequest request)
    {
        var package = new Package(RealPaths.Of(request.Sources.Root));
        var compiler = new AddonCompiler(package, request.Sources);
        var file = Path.GetRelativePath(RealPaths.Of(compiler.Folder), request.File.Path).Replace('\\', '/');
        var styles = compiler.StylesOf(file, path => request.SheetPrefix + path);
        var options = compiler.OptionsFor(file, ownRuntime: null) with { SourceMapName = Path.GetFileName(file) };
        var module = ModuleCompiler.Compile(new(compiler.Shown(file), request.File.Text), styles.AddTo(options));
        if (module.Code is null)
        {
            return new(null, null, module.Render(DiagnosticSeverity.Error), null, null, null, null);
        }

        var preprocessed = new Dictionary<string, byte[]>();
        var pending = styles.Sheets.Select(sheet => compiler.Pending(sheet, file)).OfType<PendingSheet>().ToList();
        if (pending.Count > 0)
        {
            PendingSheet.Finish(package.Root, pending, preprocessed);
        }

        var sheets = styles.Sheets.Select(sheet =>
        {
            var path = AddonCompiler.PathOf(sheet, file);
            var css = sheet.Language is null ? sheet.Text : Encoding.UTF8.GetString(preprocessed[path]);
            return new ExtractedStyle(css, path, null);
        });
        return new(module.Code, module.Map, null, module.Render(DiagnosticSeverity.Warning), null, null, [.. sheets]);
    }
}
