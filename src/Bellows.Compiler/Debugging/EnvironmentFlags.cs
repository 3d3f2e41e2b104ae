using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;

namespace Bellows.Compiler.Debugging;

/// <summary>Replaces the flags of <c>@glimmer/env</c> with their values.</summary>
internal static class EnvironmentFlags
{
    public const string Module = "@glimmer/env";

    public static bool? ValueOf(Binding? binding, ScriptPassOptions options) => binding?.Module != Module ? null : binding.ImportedName switch
    {
        "DEBUG" => options.IsDevelopment,
        "CI" => options.IsContinuousIntegration,
        _ => null,
    };

    public static void Run(ScriptContext context)
    {
        foreach (var import in context.Script.Imports.Where(import => import.Module == Module))
        {
            if (import.Specifiers.Length == 0)
            {
                context.Imports.Drop(import);
            }

            foreach (var specifier in import.Specifiers.Where(specifier => specifier is { Kind: ImportKind.Named, IsTypeOnly: false }))
            {
                Inline(context, specifier, specifier.Local.Binding!);
            }
        }
    }

    private static void Inline(ScriptContext context, ImportSpecifier specifier, Binding binding)
    {
        if (ValueOf(binding, context.Options) is not { } flag)
        {
            context.Report(specifier.Span, $"{Module} has no flag `{specifier.ImportedName}`", "its flags are DEBUG and CI");
            return;
        }

        var (value, needsVariable) = (flag ? "true" : "false", context.Imports.IsUsedByTemplate(binding));
        foreach (var reference in binding.References)
        {
            if (reference.Parent is ExportSpecifier || reference.IsWritten)
            {
                needsVariable = true;
            }
            else
            {
                context.ReplaceReference(reference, value);
            }
        }

        context.Imports.Drop(specifier);
        if (needsVariable)
        {
            context.Edits.InsertFirst(context.Script.Program.Body[0].Start, $"const {binding.Name} = {value};\n");
        }
    }
}
