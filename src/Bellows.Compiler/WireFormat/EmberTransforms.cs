using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Compiler.WireFormat;

/// <summary>What Ember checks and rewrites in every template before Glimmer compiles it.</summary>
internal sealed class EmberTransforms(WireContext context) : TemplateWalker
{
    /// <summary>The annotation of a path that a transform wrote, which no JavaScript binding may capture.</summary>
    public const int Synthetic = -1;

    private readonly WireOptions _options = context.Options;
    private SourceText? _source;
    private bool? _capturesThis;

    public override void Visit(TemplateNode node)
    {
        switch (node.Type)
        {
            case NodeType.TextNode:
                return;
            case NodeType.PathExpression:
                CheckPath((PathExpression)node);
                return;
            case NodeType.ElementNode:
                // An unquoted binding keeps a safe string safe.
                if (((Element)node).FindAttribute("style") is { Value: Concat { Parts: [Mustache only] } } style)
                {
                    style.Value = only;
                }

                break;
            case NodeType.AttrNode or NodeType.HashPair when _options.IsChecked && node is AttributeNode { Name: "@__ARGS__" } or HashPair { Key: "__ARGS__" }:
                context.Fail(node, "The argument name `__ARGS__` is reserved", "rename it");
                break;
            case NodeType.BlockStatement or NodeType.MustacheStatement or NodeType.SubExpression or NodeType.ElementModifierStatement:
                VisitCall((CallNode)node);
                return;
        }

        VisitChildren(node);
    }

    private static PathExpression Keyword(string name, TemplateNode at)
    {
        var path = PathExpression.Of(name, at.Span);
        path.Annotation = Synthetic;
        return path;
    }

    private static SubExpression Wrap(string keyword, TemplateNode value) => new() { Callee = Keyword(keyword, value), Params = [value], Span = value.Span };

    private bool IsLocal(string name) => IsBlockParam(name) || _options.Scope.Contains(name);

    private void VisitCall(CallNode call)
    {
        var name = call.Callee is PathExpression { IsBare: true } path ? path.Head : null;
        var written = !_options.IsStrict && name is "helper" or "modifier" && call.Params is [var first, ..] ? ExpressionPrinter.Print(Rewrite(first)) : null;
        if (name == "attributes" && call is Mustache or Modifier && call.Callee.Span.Of(context.Template.Source) is "...attributes")
        {
            context.Fail(call, "`...attributes` cannot stand in a mustache", "write it in an element's tag, without braces");
        }

        VisitChildren(call);
        call.Callee = Rewrite(call.Callee);
        for (var i = 0; i < call.Params.Length; i++)
        {
            if (Rewrite(call.Params[i]) is var param && param != call.Params[i])
            {
                call.Params[i] = param;
            }
        }

        foreach (var pair in call.Hash)
        {
            pair.Value = Rewrite(pair.Value);
        }

        switch (name, call)
        {
            case (null, _):
                break;
            case (_, BlockStatement block):
                RewriteBlock(name, block);
                break;
            case ("action", _) when _options.Ember.IsBefore6 || !IsLocal(name):
                var isCaptured = _capturesThis ??= Templates.ScopeUsage.NamesUsedIn(context.Template, _options.Scope).Contains("this");
                call.Params = [isCaptured ? PathExpression.Of("this", call.Span) : Keyword("this", call), .. call.Params];
                break;
            case ("outlet" or "mount", Mustache mustache) when !IsLocal(name):
                WrapInComponent(name, mustache);
                break;
            case ("helper" or "modifier", Mustache or SubExpression) when !_options.IsStrict:
                ResolveByName(name, call, written);
                break;
        }
    }

    private TemplateNode Rewrite(TemplateNode value) => value switch
    {
        PathExpression { HeadKind: HeadKind.This, Tail: ["attrs", .. var rest] } when !_options.IsStrict =>
            PathExpression.Of(_options.Ember.HasEmber4Format ? string.Join('.', rest.Prepend("this")) : "@" + string.Join('.', rest), value.Span),
        PathExpression { IsBare: true, Head: var name } when _options.IsStrict && _options.Ember.ImportsBuiltIns && Keywords.ModuleOfAutoImport(name) is { } module && !IsLocal(name) =>
            new PathExpression { HeadKind = HeadKind.Variable, Head = _options.Scope.BindImport(module, name), Span = value.Span },
        _ => value,
    };

    private void CheckPath(PathExpression path)
    {
        if (!_options.IsChecked)
        {
            return;
        }

        if (path.HeadKind == HeadKind.Argument && (path.Head is [_, < 'a' or > 'z', ..] || (path.Tail.Length == 0 && path.Head is "@arguments" or "@args" or "@block" or "@else")))
        {
            context.Fail(path, $"The argument name `{path.Head}` is reserved", "choose another, starting with a lower-case letter");
        }
        else if (path is { HeadKind: HeadKind.Variable, Head: "attrs" } && !_options.IsStrict && !IsLocal("attrs"))
        {
            context.Fail(path, "Arguments are no longer read through `attrs`", $"write @{string.Join('.', path.Tail)}");
        }
    }

    private void RewriteBlock(string name, BlockStatement block)
    {
        switch (name)
        {
            case "each-in" or "each" when block.Params.Length == 0 && (name == "each-in" || _options.Ember.IsBefore6 || !IsLocal(name)):
                context.Fail(block.OpenTag, $"`{name}` needs something to go through", $"write {{{{#{name} this.items as |item|}}}}");
                break;
            case "each-in":
                block.Callee = Keyword("each", block.Callee);
                block.Params[0] = Wrap("-each-in", block.Params[0]);
                block.Program.BlockParams = block.Program.BlockParams switch
                {
                    [var key] => [new BlockParam("( unused value )", key.Span), key],
                    [var key, var value, .. var rest] => [value, key, .. rest],
                    var none => none,
                };
                break;
            case "each" when (_options.Ember.IsBefore6 || !IsLocal(name)) && block.Params[0] is not SubExpression { Name: "-each-in" }:
                // Ember's transform visits its own result once more, so its blocks have the wrapper twice.
                block.Params[0] = Wrap("-track-array", Wrap("-track-array", block.Params[0]));
                break;
            case "in-element":
                if (block.Params.Length > 0)
                {
                    block.Params[0] = Wrap("-in-el-null", block.Params[0]);
                }

                if (_options.IsChecked && Array.Find(block.Hash, pair => pair is { Key: "insertBefore", Value: not (NullLiteral or UndefinedLiteral) }) is { } pair)
                {
                    context.Fail(pair, "`insertBefore` can only be null", "write insertBefore=null to append, or leave it out to replace");
                }

                break;
            case "input" when _options.IsChecked && !_options.IsStrict && !IsLocal(name):
                context.Fail(block.OpenTag, "`input` takes no block", "write <Input />");
                break;
        }
    }

    private void WrapInComponent(string name, Mustache mustache)
    {
        if (name == "outlet" && mustache.Params.Length > 0 && _options.IsChecked)
        {
            context.Fail(mustache, "Ember no longer has named outlets", "write {{outlet}}, and use {{#in-element}} to render elsewhere");
        }

        var inner = new SubExpression { Callee = Keyword("-" + name, mustache.Callee), Params = mustache.Params, Hash = mustache.Hash, Span = mustache.Span };
        (mustache.Callee, mustache.Params, mustache.Hash, mustache.IsTrusting) = (Keyword("component", mustache.Callee), [inner], [], false);
    }

    private void ResolveByName(string kind, CallNode call, string? written)
    {
        if (call.Params.Length == 0)
        {
            context.Fail(call, $"`{kind}` needs a {kind} or its name", $"write ({kind} \"name\")");
        }
        else if (call.Params[0] is StringLiteral name)
        {
            call.Params[0] = Wrap("-resolve", new StringLiteral { Value = $"{kind}:{name.Value}", Span = name.Span });
        }
        else if (_options.IsChecked)
        {
            var (line, column) = (_source ??= new SourceText("", context.Template.Source)).PositionOf(call.Span.Start);
            var guard = Wrap("-disallow-dynamic-resolution", call.Params[0]);
            var place = _options.ModuleName is { Length: > 0 } module ? $"('{module}' @ L{line}:C{column}) " : $"(L{line}:C{column}) ";
            guard.Hash = [Pair("type", kind), Pair("loc", place), Pair("original", written!)];
            call.Params[0] = guard;
        }

        static HashPair Pair(string key, string value) => new() { Key = key, Value = new StringLiteral { Value = value } };
    }
}
