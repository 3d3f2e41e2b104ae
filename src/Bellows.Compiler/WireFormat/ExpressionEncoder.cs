using Bellows.Syntax.Templates;

namespace Bellows.Compiler.WireFormat;

/// <summary>A use of a name, with or without arguments: <c>{{a}}</c>, <c>{{a b}}</c> and <c>{{(a b)}}</c> all call on <c>a</c>.</summary>
internal readonly record struct Invocation(TemplateNode Node, TemplateNode Callee, TemplateNode[] Params, HashPair[] Hash)
{
    /// <summary>The callee's name when nothing binds it, so that it may be a keyword.</summary>
    public string? FreeName => Callee is PathExpression path && Reference.Unpack(path.Annotation).IsFree ? path.Head : null;

    public static Invocation Of(TemplateNode node) => node is CallNode call ? new(node, call.Callee, call.Params, call.Hash) : new(node, node, [], []);
}

/// <summary>Writes expressions, the keywords among them.</summary>
internal sealed class ExpressionEncoder(WireContext context, WireWriter wire)
{
    private readonly EmberVersion _ember = context.Options.Ember;
    private bool _allowsFreeNames = !context.Options.IsStrict;

    /// <summary>What a mustache stands for: its call when it has arguments, else its callee alone.</summary>
    public static TemplateNode ValueOf(TemplateNode node) => node is Mustache { HasArguments: false } mustache ? mustache.Callee : node;

    public void Write(TemplateNode node)
    {
        switch (node)
        {
            case PathExpression path:
                WritePath(path);
                break;
            case StringLiteral text:
                wire.String(text.Value);
                break;
            case TextNode text:
                wire.String(text.Value.Span);
                break;
            case Concat concat:
                wire.Open(Opcode.Concat).Open();
                foreach (var part in concat.Parts)
                {
                    WriteNamedValue(ValueOf(part));
                }

                wire.Close().Close();
                break;
            case CallNode:
                WriteCall(Invocation.Of(node));
                break;
            case UndefinedLiteral:
                wire.Open(Opcode.Undefined).Close();
                break;
            default:
                wire.Raw(node is NumberLiteral { Value: var number } && !double.IsFinite(number) ? "null" : ExpressionPrinter.Print(node));
                break;
        }
    }

    public void WriteReference(Reference reference, ReadOnlySpan<string> tail)
    {
        wire.Open(reference.Opcode).Number(reference.Index);
        if (reference.Opcode == Opcode.GetLexicalSymbol && context.Options.Scope.IsCell(context.Symbols.LexicalNames[reference.Index]))
        {
            wire.Strings([context.Symbols.LexicalNames[reference.Index], .. tail]);
        }
        else if (!tail.IsEmpty)
        {
            wire.Strings(tail);
        }

        wire.Close();
    }

    /// <summary>As the value of an attribute or a named argument, a bare keyword is a call.</summary>
    public void WriteNamedValue(TemplateNode node)
    {
        if (node is PathExpression && Invocation.Of(node) is { FreeName: { } name } keyword && Keywords.UsesOf(name, _ember) != KeywordUse.None)
        {
            WriteCall(keyword);
        }
        else
        {
            Write(node);
        }
    }

    public void WriteArguments(ReadOnlySpan<TemplateNode> positional, HashPair[] named)
    {
        WritePositional(positional);
        WriteNamed(named);
    }

    public void WritePositional(ReadOnlySpan<TemplateNode> values)
    {
        if (values.IsEmpty)
        {
            wire.Null();
            return;
        }

        wire.Open();
        foreach (var value in values)
        {
            Write(value);
        }

        wire.Close();
    }

    public void WriteNamed(HashPair[] pairs)
    {
        if (pairs.Length == 0)
        {
            wire.Null();
            return;
        }

        wire.Open().Open();
        foreach (var pair in pairs)
        {
            wire.String(pair.Key);
        }

        wire.Close().Open();
        foreach (var pair in pairs)
        {
            WriteNamedValue(pair.Value);
        }

        wire.Close().Close();
    }

    /// <summary>Glimmer numbers blocks in an order that is not always the order of writing. This numbers those that a value asks for now.</summary>
    public void NumberBlocksIn(TemplateNode node)
    {
        if (context.Symbols.AsksForBlocks)
        {
            new BlockNumbering(context.Symbols).Visit(node);
        }
    }

    /// <summary>False, with an error, when the name is a keyword that cannot be used like this.</summary>
    public bool CheckUse(in Invocation call, KeywordUse use)
    {
        if (call.FreeName is not { } name || Keywords.UsesOf(name, _ember) is var uses && (uses == KeywordUse.None || uses.HasFlag(use)))
        {
            return true;
        }

        var example = uses.HasFlag(KeywordUse.Block) ? $"{{{{#{name} …}}}}…{{{{/{name}}}}}" : uses.HasFlag(KeywordUse.Call) ? $"({name} …)" : $"{{{{{name}}}}}";
        context.Fail(call.Callee, $"The keyword `{name}` cannot be used here", $"write {example}");
        return false;
    }

    /// <summary>Checks a keyword's arguments against what it takes.</summary>
    public bool CheckArguments(in Invocation call, int least, int most, string? allowedKey = null)
    {
        var name = call.FreeName;
        if (call.Callee is PathExpression { Tail.Length: > 0 })
        {
            context.Fail(call.Callee, $"The keyword `{name}` has no properties", $"write `this.{name}` or `@{name}` if you meant a value");
        }
        else if (call.Params.Length < least || call.Params.Length > most)
        {
            var count = least == most ? $"{least}" : most == int.MaxValue ? $"at least {least}" : $"{least} to {most}";
            context.Fail(call.Callee, $"`{name}` takes {count} positional argument{(count.EndsWith('1') ? "" : "s")} here, not {call.Params.Length}");
        }

        foreach (var pair in call.Hash)
        {
            if (allowedKey != "*" && pair.Key != allowedKey)
            {
                context.Fail(pair, $"`{name}` takes no argument named `{pair.Key}`", allowedKey is null ? "remove it" : $"it only takes `{allowedKey}`");
            }
        }

        return context.Error is null;
    }

    /// <summary>Checks the first argument of <c>component</c>, <c>helper</c> or <c>modifier</c>.</summary>
    public bool CheckDefinition(in Invocation call)
    {
        if (CheckArguments(call, 1, int.MaxValue, "*") && call.Params[0] is Literal && (context.Options.IsStrict || call.FreeName != "component"))
        {
            context.Fail(call.Params[0], $"A {call.FreeName} cannot be found by its name here", $"import the {call.FreeName} and pass it");
        }

        return context.Error is null;
    }

    /// <summary>Writes the keywords that mean the same in a mustache and in a subexpression; false for any other name.</summary>
    public bool TryWriteValueKeyword(in Invocation call)
    {
        switch (call.FreeName)
        {
            case "if" or "unless" when CheckArguments(call, 2, 3):
                wire.Open(Opcode.IfInline);
                WriteCondition(call.Params[0], call.FreeName == "unless");
                Write(call.Params[1]);
                if (call.Params.Length == 3)
                {
                    Write(call.Params[2]);
                }

                break;
            case "has-block" or "has-block-params" when CheckArguments(call, 0, 1):
                wire.Open(call.FreeName == "has-block" ? Opcode.HasBlock : Opcode.HasBlockParams);
                WriteReference(new Reference(Opcode.GetSymbol, SlotOfBlock(call.Params is [var name] ? name : null)), default);
                break;
            case "log" when CheckArguments(call, 0, int.MaxValue):
                wire.Open(Opcode.Log);
                WritePositional(call.Params);
                break;
            case "-get-dynamic-var" when CheckArguments(call, 1, 1):
                var allowed = _allowsFreeNames;
                _allowsFreeNames = true;
                wire.Open(Opcode.GetDynamicVar);
                Write(call.Params[0]);
                _allowsFreeNames = allowed;
                break;
            default:
                return false;
        }

        wire.Close();
        return true;
    }

    public int SlotOfBlock(TemplateNode? name)
    {
        if (name is not (null or StringLiteral))
        {
            context.Fail(name, "A block's name must be a string literal", "write it in quotes");
        }

        return context.Symbols.SlotOfBlock((name as StringLiteral)?.Value ?? "default");
    }

    public void WriteCondition(TemplateNode condition, bool isNegated)
    {
        if (isNegated)
        {
            wire.Open(Opcode.Not);
        }

        Write(condition);
        if (isNegated)
        {
            wire.Close();
        }
    }

    private void WritePath(PathExpression path)
    {
        var reference = Reference.Unpack(path.Annotation);
        WriteReference(reference, reference.Opcode == Opcode.GetFreeAsDeprecatedHelperHeadOrThisFallback ? [context.Symbols.ArgumentNames[path]] : path.Tail);

        // Ember 4 looks any free name up among its built-ins as the app runs. Only those that are there pass here.
        var isBuiltIn = _ember.HasEmber4Format && (Keywords.IsRuntimeKeyword(path.Head) || Keywords.ModuleOfBuiltIn(path.Head) is not null || path.Head == "unique-id");
        var isRefusedByEmber5 = _ember.Major == 5 && reference.Opcode == Opcode.GetStrictKeyword && path.Tail.Length > 0;
        if (reference.IsFree && ((!_allowsFreeNames && !isBuiltIn) || isRefusedByEmber5))
        {
            context.FailOutOfScope(path.Span, path.Head);
        }
    }

    private void WriteCall(in Invocation call)
    {
        if (TryWriteValueKeyword(call) || !CheckUse(call, KeywordUse.Call))
        {
            return;
        }

        if (call.FreeName is "component" or "helper" or "modifier")
        {
            if (CheckDefinition(call))
            {
                wire.Open(Opcode.Curry);
                Write(call.Params[0]);
                wire.Number(call.FreeName switch { "component" => 0, "helper" => 1, _ => 2 });
                WriteArguments(call.Params.AsSpan(1), call.Hash);
                wire.Close();
            }

            return;
        }

        if (call.Callee is not PathExpression)
        {
            context.Fail(call.Callee, "Only a name can be called with arguments", "give it a name first with {{#let}}");
        }

        wire.Open(Opcode.Call);
        Write(call.Callee);
        WriteArguments(call.Params, call.Hash);
        wire.Close();
    }

    private sealed class BlockNumbering(SymbolTable symbols) : TemplateWalker
    {
        public override void Visit(TemplateNode node)
        {
            var isCall = node is SubExpression || node is Mustache || node is HashPair { Value: PathExpression };
            var call = Invocation.Of(node is HashPair pair ? pair.Value : node);
            if (isCall && call.FreeName is "has-block" or "has-block-params")
            {
                symbols.SlotOfBlock(call.Params is [StringLiteral name] ? name.Value : "default");
            }

            VisitChildren(node);
        }
    }
}
