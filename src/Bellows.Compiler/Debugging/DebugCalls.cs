using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Debugging;

/// <summary>Strips <c>assert</c>, <c>deprecate</c>, <c>warn</c> and <c>log</c> statements in production, and makes their messages lazy in development.</summary>
internal static class DebugCalls
{
    public static readonly string[] Modules = ["@ember/debug", "@ember/application/deprecations"];

    public static void Run(ScriptContext context)
    {
        foreach (var module in Modules)
        {
            Run(context, module, context.Options.IsDevelopment, hasLazyMessages: true);
        }
    }

    public static void Run(ScriptContext context, string module, bool isDebug, bool hasLazyMessages)
    {
        foreach (var import in context.Script.Imports.Where(import => import.Module == module))
        {
            if (import.Specifiers.Length == 0)
            {
                context.Imports.Drop(import);
            }

            foreach (var specifier in import.Specifiers.Where(specifier => specifier.ImportedName is "assert" or "deprecate" or "warn" or "log"))
            {
                foreach (var reference in specifier.Local.Binding!.References)
                {
                    if (reference.Parent is CallExpression { IsOptional: false, Parent: ExpressionStatement } call && call.Callee == reference)
                    {
                        Rewrite(context, call, specifier.ImportedName, isDebug, hasLazyMessages);
                    }
                }
            }
        }
    }

    private static void Rewrite(ScriptContext context, CallExpression call, string name, bool isDebug, bool hasLazyMessages)
    {
        if (name == "deprecate" && call.Arguments is [_, _, ObjectExpression options, ..]
            && Array.TrueForAll(options.Properties, property => property is Property { Name: not (null or "id") }))
        {
            context.Report(options.Span, "This deprecation has no `id`", "add an id, by which apps can silence or track it");
        }

        if (!isDebug)
        {
            context.RemoveStatement(call.Parent!);
        }
        else if (hasLazyMessages && name is "assert" or "deprecate" && call.Arguments is [not SpreadElement, not SpreadElement and var test, ..])
        {
            // Messages may be costly, or valid only when the test fails.
            context.Edits.Replace(call.Span, "!(", test.Span, ") && ", new TextSpan(call.Start, test.Start), "false", new TextSpan(test.End, call.End));
        }
    }
}
