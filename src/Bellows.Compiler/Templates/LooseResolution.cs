using Bellows.Compiler.WireFormat;
using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Compiler.Templates;

/// <summary>Turns the components, helpers and modifiers that a loose template names into imports, so that unused ones can be left out.</summary>
internal sealed class LooseResolution(IInvokableHost host) : ITemplateTransform
{
    public void Apply(TemplateJob job)
    {
        if (!job.Embedded.IsStrict)
        {
            new Walker(job, host).Visit(job.Tree);
        }
    }

    private static (InvokableKind Kind, string Export)? BuiltIn(string name) => name switch
    {
        "array" or "concat" or "fn" or "get" or "hash" => (InvokableKind.Helper, name),
        "unique-id" => (InvokableKind.Helper, "uniqueId"),
        "on" => (InvokableKind.Modifier, name),
        "input" or "textarea" or "link-to" => (InvokableKind.Component, ComponentNames.ToTag(name)),
        _ => null,
    };

    private static bool IsKeyword(string name) => Keywords.UsesOf(name) != KeywordUse.None
        || name is "-get-dynamic-var" or "-with-dynamic-vars" or "-in-element" or "hasBlock" or "hasBlockParams" or "loc" or "partial" or "query-params" or "with";

    private sealed class Walker(TemplateJob job, IInvokableHost host) : TemplateWalker
    {
        private readonly List<(ContentParent Block, ComponentRules Rules, List<string> ComponentArguments)> _invocations = [];

        public override void Visit(TemplateNode node)
        {
            var component = node switch
            {
                Element element => ResolveTag(element),
                CallNode call => ResolveCall(call),
                _ => null,
            };
            if (component is null || host.RulesFor(component) is not { } rules)
            {
                VisitChildren(node);
                return;
            }

            // Using a yielded argument as a component adds to the arguments that must be followed.
            var arguments = rules.ComponentArguments.ToList();
            _invocations.Add(((node as BlockStatement)?.Program ?? node as ContentParent ?? new Block(), rules, arguments));
            VisitChildren(node);
            _invocations.RemoveAt(_invocations.Count - 1);
            foreach (var name in arguments.Distinct())
            {
                ResolveArgument(node, name);
            }
        }

        private bool IsFree(string name) => !IsBlockParam(name) && !job.Scope.Contains(name);

        private string? ResolveTag(Element element)
        {
            if (!char.IsAsciiLetterUpper(element.Tag[0]) || element.Tag.Contains('.') || !IsFree(element.Tag))
            {
                return null;
            }

            var name = ComponentNames.FromTag(element.Tag);
            if (Bind(InvokableKind.Component, name, element.TagSpan) is { } local)
            {
                job.Edits?.Replace(element.TagSpan, local);
                element.Tag = local;
                if (!element.CloseTag.IsEmpty)
                {
                    job.Edits?.Replace(element.CloseTag, $"</{local}>");
                }
            }

            return name;
        }

        private string? ResolveCall(CallNode call)
        {
            if (call.Callee is not PathExpression { IsBare: true, Head: var name } || !IsFree(name))
            {
                return null;
            }

            if (name is "component" or "helper" or "modifier" && call is not Modifier && call.Params is [var definition, ..])
            {
                call.Params[0] = name == "component" ? ResolveComponentValue(definition)
                    : definition is StringLiteral literal ? Replace(definition, name == "helper" ? InvokableKind.Helper : InvokableKind.Modifier, literal.Value)
                    : definition;
                return null;
            }

            var kind = call switch
            {
                BlockStatement => InvokableKind.Component,
                Modifier => InvokableKind.Modifier,
                Mustache { Parent: not AttributeNode } => host.OwnRules?.Meanings.GetValueOrDefault(name) switch
                {
                    "component" => InvokableKind.Component,
                    "helper" => InvokableKind.Helper,
                    "data" => default,
                    _ => InvokableKind.Component | InvokableKind.Helper,
                },
                _ => InvokableKind.Helper,
            };
            call.Callee = kind == default ? call.Callee : Replace(call.Callee, kind, name);
            if (call is BlockStatement { CloseTag.IsEmpty: false } block && call.Name != name)
            {
                job.Edits?.Replace(block.CloseTag, $"{{{{{(block.CloseStrip.Open ? "~" : "")}/{call.Name}{(block.CloseStrip.Close ? "~" : "")}}}}}");
            }

            return kind.HasFlag(InvokableKind.Component) ? name : null;
        }

        private void ResolveArgument(TemplateNode invocation, string name)
        {
            if ((invocation as CallNode)?.FindPair(name) is { } pair)
            {
                pair.Value = ResolveComponentValue(pair.Value);
            }
            else if ((invocation as Element)?.FindAttribute("@" + name) is { } argument)
            {
                var value = ExpressionEncoder.ValueOf(argument.Value);
                if (ResolveComponentValue(value) is var resolved && resolved != value)
                {
                    job.Edits?.Replace(argument.Value.Span, $"{{{{{((PathExpression)resolved).Head}}}}}");
                    argument.Value = new Mustache { Callee = resolved, Span = argument.Value.Span };
                }
            }
        }

        private TemplateNode ResolveComponentValue(TemplateNode value)
        {
            if (((value as StringLiteral)?.Value ?? (value as TextNode)?.Chars) is { } name)
            {
                return Replace(value, InvokableKind.Component, name);
            }

            var isSafe = value switch
            {
                CallNode { Callee: PathExpression callee } => callee.Span.Of(job.Embedded.Text) is "component" or "ensure-safe-component",
                PathExpression path => host.OwnRules?.SafePaths.Contains(path.Original) == true || IsYieldedComponent(path) || (path.IsBare && !IsBlockParam(path.Head) && job.Scope.Contains(path.Head)),
                _ => false,
            };
            if (!isSafe && !host.AllowsUnsafeDynamicComponents)
            {
                job.Report(value.Span, "This may be a component's name that is computed as the app runs, which the build cannot follow",
                    "pass the component itself and invoke it as <this.name /> or <@name />, or pick it from a map of imported components");
            }

            return value;
        }

        private bool IsYieldedComponent(PathExpression path)
        {
            foreach (var (block, rules, arguments) in Enumerable.Reverse(_invocations))
            {
                if (Array.FindIndex(block.BlockParams, param => param.Name == path.Head) is >= 0 and var index)
                {
                    var isYielded = rules.YieldedComponents.TryGetValue(string.Join('.', path.Tail.Prepend($"{index}")), out var argument);
                    arguments.AddRange(argument is null ? [] : [argument]);
                    return isYielded;
                }
            }

            return false;
        }

        private TemplateNode Replace(TemplateNode node, InvokableKind kind, string name) => Bind(kind, name, node.Span) is { } local ? job.PathInPlaceOf(node, local) : node;

        /// <summary>Null for a name that is left to Ember.</summary>
        private string? Bind(InvokableKind kinds, string name, TextSpan span)
        {
            if (BuiltIn(name) is var (builtInKind, export))
            {
                return kinds.HasFlag(builtInKind) ? job.Scope.BindImport(Keywords.ModuleOfBuiltIn(export)!, export) : null;
            }

            if (IsKeyword(name) || (kinds.HasFlag(InvokableKind.Component) && host.RulesFor(name)?.IsSafeToIgnore == true))
            {
                return null;
            }

            var isAmbiguous = kinds == (InvokableKind.Component | InvokableKind.Helper);
            if ((isAmbiguous ? host.FindHelperOrComponent(name) : host.Find(kinds, name)) is { } found)
            {
                return job.Scope.BindImport(found, "default");
            }

            InvokableKind[] candidates = isAmbiguous ? [InvokableKind.Helper, InvokableKind.Component] : [kinds];
            var what = string.Join(" or ", candidates).ToLowerInvariant();
            var meant = job.Module.TakeSuggestion() ? Suggestions.Closest(name, candidates.SelectMany(host.NamesOf)) : null;
            var help = meant is not null ? $"did you mean `{(char.IsAsciiLetterUpper(job.Embedded.Text[span.Start]) ? ComponentNames.ToTag(meant) : meant)}`?"
                : kinds.HasFlag(InvokableKind.Helper) ? $"add it, or write `this.{name}` for a property or `@{name}` for an argument"
                : $"add app/{what}s/{name}, or install the addon that has it";
            job.Report(span, $"Neither the app nor its addons have a {what} named `{name}`", help);
            return null;
        }
    }
}
