using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.ScopedStyles;

/// <summary>Replaces a script's calls of <c>scopedClass</c>, so ember-scoped-css need not be installed for them.</summary>
internal static class ScopedClassCalls
{
    public const string Module = "ember-scoped-css";

    public const string Help = "call it once for each name, and choose among the results";

    public static string RenameAll(string names, Func<string, string> rename) =>
        string.Join(' ', names.Split([' ', '\t', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries).Select(rename));

    /// <param name="rename">Gives the scoped name of a class that a call names.</param>
    public static void Replace(ScriptContext context, Func<string, ScriptNode, string> rename)
    {
        foreach (var binding in ImportsFrom(context, Module))
        {
            foreach (var reference in binding.References)
            {
                if (LiteralArguments(reference) is [var names])
                {
                    context.Edits.Replace(reference.Parent!.Span, JsonText.Quote(RenameAll(names, name => rename(name, reference))));
                }
                else if (!IsInTemplateScope(reference))
                {
                    context.Report((reference.Parent as CallExpression)?.Span ?? reference.Span, $"`{reference.Name}` must be called with one string literal, since it is replaced at build time", Help);
                }
            }

            context.Imports.Drop(binding.Import!);
        }

        // Other uses of the test helper are left to the real one.
        foreach (var binding in ImportsFrom(context, Module + "/test-support").Where(binding => !context.Imports.IsUsedByTemplate(binding)))
        {
            var calls = binding.References.Select(reference => (reference.Parent!.Span, Arguments: LiteralArguments(reference))).ToList();
            if (calls.TrueForAll(call => call.Arguments is { Length: 1 or 2 }))
            {
                foreach (var (span, arguments) in calls)
                {
                    var scope = StyleNames.ScopeOf(arguments![^1]);
                    context.Edits.Replace(span, JsonText.Quote(arguments.Length == 1 ? scope : RenameAll(arguments[0], name => $"{name}_{scope}")));
                }

                context.Imports.Drop(binding.Import!);
            }
        }
    }

    private static IEnumerable<Binding> ImportsFrom(ScriptContext context, string module) =>
        context.Script.ImportsFrom(module).Where(binding => binding is { ImportedName: "scopedClass", IsTypeOnly: false });

    private static string[]? LiteralArguments(Identifier reference) =>
        reference.Parent is CallExpression call && call.Callee == reference && call.Arguments.Select(argument => (argument as Literal)?.StringValue).OfType<string>().ToArray() is var values && values.Length == call.Arguments.Length
            ? values
            : null;

    private static bool IsInTemplateScope(Identifier reference) => reference.Parent is Property && reference.Ancestors().Any(node => node is Property { Name: "scope" });
}
