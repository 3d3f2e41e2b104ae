using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Addons;

/// <summary>Turns the async arrow of an ember-concurrency task into a generator, so that the task can be cancelled.</summary>
internal static class ConcurrencyTasks
{
    public const string Module = "ember-concurrency";

    /// <summary>Where <c>buildTask</c> is from version 4 on, and where it was before.</summary>
    public static readonly string[] Runtimes = [$"{Module}/async-arrow-runtime", $"{Module}/-private/async-arrow-runtime"];

    /// <param name="runtime">The module that exports <c>buildTask</c>.</param>
    public static void Run(ScriptContext context, string runtime)
    {
        foreach (var binding in context.Script.ImportsFrom(Module))
        {
            var policy = binding.ImportedName switch
            {
                "task" => "null",
                "restartableTask" or "dropTask" or "keepLatestTask" or "enqueueTask" => JsonText.Quote(binding.ImportedName.AsSpan()[..^4]),
                _ => null,
            };
            var rewritten = policy is null ? 0 : binding.References.Count(use => TryRewrite(context, use, policy, runtime));
            if (rewritten > 0 && rewritten == binding.References.Count && !context.Imports.IsUsedByTemplate(binding))
            {
                context.Imports.Drop(binding.Import!);
            }
        }
    }

    private static bool TryRewrite(ScriptContext context, Identifier use, string policy, string runtime)
    {
        if (use.Parent is not CallExpression { Parent: ClassMember { Kind: MemberKind.Field } field, Arguments: [.. var leading, var body] } call || call.Callee != use)
        {
            return false;
        }

        // The arrow may be wrapped, as by waitFor.
        var inner = body;
        while (inner is CallExpression { Arguments: [var first, ..] })
        {
            inner = first;
        }

        if (inner is not FunctionNode { Kind: FunctionKind.Arrow, IsAsync: true } arrow)
        {
            return false;
        }

        var options = leading is [ThisExpression, .. var rest] ? rest : leading;
        if (options.Length > 1)
        {
            context.Report(options[1].Span, "A task takes one object of options and its function", "merge the options");
        }

        MakeGenerator(context, arrow);
        var name = field.Key is Identifier key && !field.IsComputed ? JsonText.Quote(key.Name) : "null";
        var build = context.Imports.AddNamed(runtime, "buildTask");
        context.Edits.Replace(call.Span, $"{build}(() => ({{ context: this, generator: ", body.Span, " }), ", options is [var given, ..] ? given.Span : "null", $", {name}, {policy})");
        return true;
    }

    private static void MakeGenerator(ScriptContext context, FunctionNode arrow)
    {
        for (var node = arrow.Body; node is not null; node = (node is FunctionNode ? null : node.FirstChild) ?? node.NextOutside(arrow.Body))
        {
            if (node is AwaitExpression wait)
            {
                // `yield` binds more loosely than `await`, and must be on its operand's line.
                context.ReplaceInParentheses(wait, "yield ", wait.Argument.Span);
            }
            else if (node is ForEachStatement { IsAwait: true })
            {
                context.Report(new TextSpan(node.Start, node.Start + 3), "A task cannot use `for await`", "await each item in a plain loop");
            }
        }

        var isBlock = arrow.Body is BlockStatement;
        context.Edits.Replace(arrow.Span, ["function* (", .. arrow.Parameters.SelectMany((parameter, i) => new Piece[] { i > 0 ? ", " : "", parameter.Span }), isBlock ? ") " : ") { return (", arrow.Body.Span, isBlock ? "" : "); }"]);
    }
}
