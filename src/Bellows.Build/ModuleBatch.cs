using Bellows.Compiler.Modules;
using Bellows.Protocol;
using Bellows.Text;
using Bellows.Workspace;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Build;

/// <summary>
/// Does the work of one Babel config for a list of modules, on all cores. Each module takes three steps: its imports
/// are rewritten, it is compiled to standard JavaScript, and that is given its output format.
/// </summary>
internal sealed class ModuleBatch
{
    private readonly CompileRequest _request;
    private readonly ImportStep _imports;
    private readonly CompileStep _compiler;
    private readonly FormatStep _format;

    public ModuleBatch(CompileRequest request)
    {
        var disk = new DiskView();
        var packages = new PackageCache(disk);
        _request = request;
        _imports = new ImportStep(request.Settings, packages);
        _compiler = new CompileStep(request.Settings, packages, disk);
        _format = new FormatStep(request.Settings);
    }

    public CompileResponse Compile() => ForEach(Compile);

    public CompileResponse Finish() => ForEach(module => _format.Run(module.Name, module.File.Path, module.File.Text));

    private ModuleResult Compile(SourceModule module)
    {
        var text = _imports.Run(new SourceText(module.File.Path, module.File.Text), out var errors);
        if (text is null)
        {
            return Results.Failed(errors!);
        }

        var compiled = _compiler.Run(module, new SourceText(module.File.Path, text));
        var isUnfinished = compiled.Deferred is not null || _request.Settings.Format == OutputFormat.ForBabel;
        if (compiled.Code is null || isUnfinished)
        {
            return compiled;
        }

        var finished = _format.Run(module.Name, module.File.Path, compiled.Code);
        return finished with { Map = compiled.Map, Warnings = compiled.Warnings, Sheets = compiled.Sheets };
    }

    private CompileResponse ForEach(Func<SourceModule, ModuleResult> work)
    {
        var results = new ModuleResult[_request.Modules.Length];
        Workers.For(results.Length, index =>
        {
            var module = _request.Modules[index];
            try
            {
                results[index] = work(module);
            }
            catch (Exception error) when (error is not ProjectException)
            {
                results[index] = Results.Failed($"{module.File.Path}:1:1  error  {FileProblem.DescribeFault(error)}");
            }
        });
        return new CompileResponse(results);
    }
}

internal static class Results
{
    public static readonly ModuleResult Empty = new(null, null, null, null, null, null, null);

    public static ModuleResult Failed(string errors) => Empty with { Errors = errors };

    /// <summary>Null if the passes reported no error.</summary>
    public static string? ErrorsIn(ScriptContext context) => context.HasErrors
        ? string.Concat(context.Diagnostics.Select(diagnostic => CodeFrame.Render(context.Source, diagnostic)))
        : null;
}
