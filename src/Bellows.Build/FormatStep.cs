using Bellows.Compiler.Addons;
using Bellows.Compiler.Amd;
using Bellows.Compiler.Modules;
using Bellows.Protocol;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Build;

/// <summary>Gives standard JavaScript its output format. No line moves, so the compiler's source map still fits.</summary>
internal sealed class FormatStep(CompileSettings settings)
{
    public ModuleResult Run(string name, string path, string code)
    {
        var staysAsItIs = settings is { Format: OutputFormat.Module, Globals: null, ImportMarker: null, UsesAutoImportLoader: not true }
            && !code.Contains(LoaderCalls.ImportSyncName, StringComparison.Ordinal);
        if (staysAsItIs || settings.Format is OutputFormat.Bundled or OutputFormat.ForWebpack)
        {
            return Results.Empty with { Code = code };
        }

        var context = Parse(path, code);
        if (settings.Globals is { } globals && !context.HasErrors)
        {
            new ImportRewrites(context).UseGlobals(globals);
            context.Imports.Apply(keepsLines: true);
            context = context.HasErrors ? context : Parse(path, context.Edits.Apply());
        }

        var isAmd = settings.Format == OutputFormat.Amd;
        var calls = new LoaderCalls(context, isAmd ? name : null, settings.UsesAutoImportLoader == true);
        calls.Run();
        if (isAmd)
        {
            new AmdPass(context, name, calls.Resolve).Run();
        }

        if (Results.ErrorsIn(context) is { } errors)
        {
            return Results.Failed(errors);
        }

        var list = settings.ImportMarker is { } marker ? $"\n//{marker}{calls.ListForAutoImport}{marker}\n" : "";
        return Results.Empty with
        {
            Code = context.Edits.Apply() + list,
            Imports = [.. calls.Modules],
        };
    }

    private static ScriptContext Parse(string path, string code)
    {
        var script = ScriptParser.Parse(code, new ScriptOptions { IsModule = true });
        var context = new ScriptContext(new SourceText(path, code), script, new ScriptPassOptions());
        if (script.Error is { } error)
        {
            context.Diagnostics.Add(error);
        }

        return context;
    }
}
