using System.Text.Json;
using System.Text.Json.Nodes;
using Bellows.Compiler.Macros;
using Bellows.Compiler.WireFormat;
using Bellows.Syntax.Templates;

namespace Bellows.Compiler.Templates;

/// <summary>The helpers of <c>@embroider/macros</c>, which are worked out at build time.</summary>
internal sealed class TemplateMacros(IMacroHost host) : ITemplateTransform
{
    public void Apply(TemplateJob job)
    {
        if (job.Embedded.Text.Contains("macro", StringComparison.Ordinal))
        {
            new Folder(job, host).Visit(job.Tree);
        }
    }

    private static bool IsTruthy(TemplateNode literal) =>
        literal is not (NullLiteral or UndefinedLiteral or BooleanLiteral { Value: false } or StringLiteral { Value: "" } or NumberLiteral { Value: 0 });

    private static TemplateNode ToNode(JsonNode? value) => value?.GetValueKind() switch
    {
        null => new NullLiteral(),
        JsonValueKind.String => new StringLiteral { Value = (string)value! },
        JsonValueKind.Number => new NumberLiteral { Value = (double)value },
        JsonValueKind.Array => new SubExpression { Callee = PathExpression.Of("array", default), Params = [.. value.AsArray().Select(ToNode)] },
        JsonValueKind.Object => new SubExpression { Callee = PathExpression.Of("hash", default), Hash = [.. value.AsObject().Select(entry => new HashPair { Key = entry.Key, Value = ToNode(entry.Value) })] },
        var kind => new BooleanLiteral { Value = kind == JsonValueKind.True },
    };

    /// <summary>Folds from the outside in, so that nothing in a branch that is left out can fail the build.</summary>
    private sealed class Folder(TemplateJob job, IMacroHost host) : TemplateWalker
    {
        public override void Visit(TemplateNode node)
        {
            if (node is ContentParent parent)
            {
                parent.Children = [.. parent.Children.SelectMany(FoldStatement)];
            }

            if (node is Element element)
            {
                element.Modifiers = [.. element.Modifiers.Where(modifier => KeepsModifier(element, modifier))];
            }
            else if (node is CallNode call)
            {
                if (call is Mustache && Fold(call) is var value && value != call)
                {
                    job.Edits?.Replace(call.Span, $"{{{{{(((Mustache)call).Strip.Open ? "~" : "")}{ExpressionPrinter.Print(value)}{(((Mustache)call).Strip.Close ? "~" : "")}}}}}");
                    (call.Callee, call.Params, call.Hash) = value is SubExpression inner ? (inner.Callee, inner.Params, inner.Hash) : (value, [], []);
                }

                call.Callee = FoldInPlace(call.Callee);
                call.Params = Array.ConvertAll(call.Params, FoldInPlace);
                Array.ForEach(call.Hash, pair => pair.Value = FoldInPlace(pair.Value));
            }

            VisitChildren(node);
        }

        private string? MacroName(TemplateNode node) => node is CallNode { Callee: PathExpression { IsBare: true } path } && !IsBlockParam(path.Head) ? path.Head : null;

        private TemplateNode FoldInPlace(TemplateNode node)
        {
            var value = Fold(node);
            if (value != node)
            {
                job.Edits?.Replace(node.Span, ExpressionPrinter.Print(value));
                value.Span = value.Span.IsEmpty ? node.Span : value.Span;
            }

            return value;
        }

        private TemplateNode Fold(TemplateNode node)
        {
            var call = node as CallNode;
            switch (MacroName(node))
            {
                case "macroGetOwnConfig" when Strings(call!, 0) is { } keys:
                    return Pick(host.ConfigOf(null), keys);
                case "macroGetConfig" when Strings(call!, 1) is { } keys:
                    return Pick(host.ConfigOf(keys[0]), keys[1..]);
                case "macroDependencySatisfies" when Strings(call!, 2) is { } names:
                    return new BooleanLiteral { Value = host.DependencyVersion(names[0]) is { } version && SemverRange.Satisfies(version, names[1]) };
                case "macroAppEmberSatisfies" when Strings(call!, 1) is { } range:
                    return new BooleanLiteral { Value = host.AppEmberVersion is { } ember && SemverRange.Satisfies(ember, range[0]) };
                case "macroFailBuild":
                    var parts = call!.Params.Select(Fold).Select(part => (part as StringLiteral)?.Value ?? ExpressionPrinter.Print(part)).ToArray();
                    var message = parts.Skip(1).Aggregate(parts.FirstOrDefault("").Split("%s"), (pieces, part) => pieces is [var first, var second, .. var rest] ? [first + part + second, .. rest] : [$"{pieces[0]} {part}"]);
                    job.Report(node.Span, $"The template stops the build: {string.Join("%s", message)}");
                    return new UndefinedLiteral();
                case "if" or "unless" when Decide(call!) is { } takesFirst:
                    return Fold(call!.Params.ElementAtOrDefault(takesFirst ? 1 : 2) ?? new UndefinedLiteral());
                default:
                    return node;
            }
        }

        private static TemplateNode Pick(JsonNode? config, string[] keys)
        {
            var exists = config is not null;
            foreach (var key in keys.TakeWhile(_ => config is JsonObject))
            {
                exists = config!.AsObject().TryGetPropertyValue(key, out config);
            }

            return exists ? ToNode(config) : new UndefinedLiteral();
        }

        private string[]? Strings(CallNode call, int least)
        {
            if (call.Params.Length >= least && Array.TrueForAll(call.Params, param => param is StringLiteral))
            {
                return Array.ConvertAll(call.Params, param => ((StringLiteral)param).Value);
            }

            job.Report(call.Span, $"`{call.Name}` takes only string literals, and at least {least}");
            return null;
        }

        /// <summary>Whether an <c>if</c> or <c>unless</c> takes its first branch; null when that is left to run time.</summary>
        private bool? Decide(CallNode conditional)
        {
            var condition = conditional.Params.FirstOrDefault() as SubExpression;
            var name = condition is null ? null : MacroName(condition);
            if (name != "macroCondition" && !(name is "macroDependencySatisfies" or "macroAppEmberSatisfies" && conditional.Name == "if"))
            {
                return null;
            }

            return Evaluate(name == "macroCondition" ? condition!.Params is [var only] ? only : condition : condition!) == (conditional.Name == "if");
        }

        private bool Evaluate(TemplateNode condition)
        {
            var value = Fold(condition);
            if (value is not Literal)
            {
                job.Report(condition.Span, "This condition is not known at build time", "use a literal or another macro");
            }

            return IsTruthy(value);
        }

        private IEnumerable<TemplateNode> FoldStatement(TemplateNode node)
        {
            if (node is not BlockStatement block || MacroName(node) is not ("if" or "unless") || Decide(block) is not { } takesFirst)
            {
                return [node];
            }

            // As text the block stays, since its tags decide which white space is kept.
            job.Edits?.Replace(block.Params[0].Span, takesFirst == (block.Name == "if") ? "true" : "false");
            if ((takesFirst ? block.Inverse : block.Program) is { } unused && !unused.IsChained)
            {
                job.Edits?.Replace(unused.Span, "\n");
            }

            return ((takesFirst ? block.Program : block.Inverse)?.Children ?? []).SelectMany(FoldStatement);
        }

        private bool KeepsModifier(Element element, Modifier modifier)
        {
            if (MacroName(modifier) == "macroMaybeAttrs" && modifier.Params is [var condition, .. var bare])
            {
                AttributeNode[] added = !Evaluate(condition) ? [] :
                [
                    .. bare.Select(name => new AttributeNode { Name = ExpressionPrinter.Print(name), Value = new TextNode { Value = default }, Span = name.Span }),
                    .. modifier.Hash.Select(pair => new AttributeNode { Name = pair.Key, Value = new Mustache { Callee = pair.Value, Span = pair.Value.Span }, Span = pair.Span }),
                ];
                element.Attributes = [.. element.Attributes, .. added];
                job.Edits?.Replace(modifier.Span, string.Join(' ', added.Select(attribute => attribute.Value is Mustache value ? $"{attribute.Name}={{{{{ExpressionPrinter.Print(value.Callee)}}}}}" : attribute.Name)));
                return false;
            }

            if ((modifier.Callee = FoldInPlace(modifier.Callee)) is UndefinedLiteral)
            {
                job.Edits?.Remove(modifier.Span);
                return false;
            }

            return true;
        }
    }
}
