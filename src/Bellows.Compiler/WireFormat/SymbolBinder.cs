using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Compiler.WireFormat;

/// <summary>
/// Decides what each name refers to. A path's annotation becomes its <see cref="Reference"/>,
/// and an element's that of its tag, or 0 when it is not a component.
/// </summary>
internal sealed class SymbolBinder(WireContext context)
{
    private readonly SymbolTable _symbols = context.Symbols;
    private readonly TemplateScope _scope = context.Options.Scope;
    private readonly bool _isStrict = context.Options.IsStrict;
    private readonly bool _isEmber4 = context.Options.Ember.HasEmber4Format;
    private readonly List<(string Name, int Slot)> _blockParams = [];

    public static bool IsNamedBlock(TemplateNode node) => node is Element { Tag: [':', ..], Annotation: 0 };

    public void BindContent(ContentParent parent, bool takesNamedBlocks = false)
    {
        var outer = _blockParams.Count;
        var firstSlot = _symbols.Names.Count + 1;
        foreach (var param in parent.BlockParams)
        {
            // Of two params with one name, Glimmer reads the first.
            _blockParams.Insert(outer, (param.Name, _symbols.AddBlockParam(param.Name)));
        }

        if (parent.BlockParams.Length > 0)
        {
            _symbols.FirstSlots[parent] = firstSlot;
        }

        foreach (var child in parent.Children)
        {
            BindStatement(child);
            if (!takesNamedBlocks && IsNamedBlock(child))
            {
                context.Fail(((Element)child).OpenTag, "A named block must stand directly inside a component", "move it, or any condition around it inside it");
            }
        }

        _blockParams.RemoveRange(outer, _blockParams.Count - outer);
    }

    private void BindStatement(TemplateNode node)
    {
        switch (node.Type)
        {
            case NodeType.ElementNode:
                BindElement((Element)node);
                break;
            case NodeType.MustacheStatement:
                var mustache = (Mustache)node;
                BindCall(mustache, mustache.IsTrusting ? Opcode.GetFreeAsHelperHead : Opcode.GetFreeAsComponentOrHelperHead);
                break;
            case NodeType.BlockStatement:
                var block = (BlockStatement)node;
                BindCall(block, Opcode.GetFreeAsComponentHead);
                BindContent(block.Program);
                if (block.Inverse is not null)
                {
                    BindContent(block.Inverse);
                }

                break;
        }
    }

    private void BindElement(Element element)
    {
        element.Annotation = BindTag(element)?.Pack() ?? 0;
        foreach (var attribute in element.Attributes)
        {
            if (attribute.Name == "...attributes")
            {
                _symbols.SlotOfBlock("attrs");
            }
            else if (attribute.Name[0] != '@')
            {
                BindValue(attribute.Value);
            }
        }

        foreach (var attribute in element.Attributes)
        {
            if (attribute.Name[0] == '@')
            {
                BindArgument(attribute);
            }
        }

        foreach (var modifier in element.Modifiers)
        {
            BindCall(modifier, Opcode.GetFreeAsModifierHead);
        }

        BindContent(element, takesNamedBlocks: element.Annotation != 0);
    }

    /// <summary>Null for an HTML element or a named block.</summary>
    private Reference? BindTag(Element element)
    {
        var tag = element.Tag;
        var dot = tag.IndexOf('.');
        var head = dot < 0 ? tag : tag[..dot];
        if (dot < 0 && _isStrict && !_isEmber4 && Keywords.IsRuntimeKeyword(head) && FindBound(head, isSynthetic: false, allocates: false) is not null)
        {
            return new Reference(Opcode.GetStrictKeyword, _symbols.IndexOfFree(head));
        }

        if (FindBound(head, isSynthetic: false) is { } bound)
        {
            return bound;
        }

        var isComponent = char.IsAsciiLetterUpper(tag[0]);
        if (_isStrict ? isComponent : dot >= 0)
        {
            FailFree(element.TagSpan, head);
        }
        else if (isComponent)
        {
            if (context.Options.IsChecked && tag.Contains(':') && !tag.Contains("::"))
            {
                context.Fail(element.TagSpan, $"`{tag}` is not a component's name", "separate folders with `::`");
            }

            return new Reference(Opcode.GetFreeAsComponentHead, _symbols.IndexOfFree(ComponentNames.FromTag(tag)), IsFree: true);
        }
        else if (!_isStrict && !_isEmber4)
        {
            _symbols.IndexOfFree(tag);
        }

        return null;
    }

    private void BindArgument(AttributeNode argument)
    {
        BindValue(argument.Value);
        if (!_isStrict && argument.Value is Mustache { HasArguments: false, Callee: PathExpression { IsBare: true, Head: not "has-block" } path } && Reference.Unpack(path.Annotation).IsFree)
        {
            if (_isEmber4)
            {
                path.Annotation = (Reference.Unpack(path.Annotation) with { Opcode = Opcode.GetFreeAsDeprecatedHelperHeadOrThisFallback }).Pack();
                _symbols.ArgumentNames[path] = argument.Name;
                return;
            }

            context.Fail(path, $"`{path.Head}` is not in scope", $"write `this.{path.Head}` for a property, `@{path.Head}` for an argument, or `({path.Head})` to call a helper");
        }
    }

    private void BindValue(TemplateNode value)
    {
        if (value is Mustache mustache)
        {
            BindCall(mustache, Opcode.GetFreeAsHelperHead);
        }
        else if (value is Concat concat)
        {
            foreach (var part in concat.Parts)
            {
                BindValue(part);
            }
        }
    }

    private void BindCall(CallNode call, Opcode whenFree)
    {
        var allowsFreeTail = _isEmber4 && call is Mustache or BlockStatement;
        if (allowsFreeTail)
        {
            whenFree = call.Callee is PathExpression { Tail.Length: > 0 } ? Opcode.GetStrictKeyword
                : call.HasArguments || call is BlockStatement ? whenFree
                : whenFree == Opcode.GetFreeAsHelperHead ? Opcode.GetFreeAsHelperHeadOrThisFallback : Opcode.GetFreeAsComponentOrHelperHeadOrThisFallback;
        }

        BindExpression(call.Callee, whenFree);
        if (call.Callee is PathExpression { Tail.Length: > 0 } path && !_isStrict && !allowsFreeTail && Reference.Unpack(path.Annotation).IsFree)
        {
            FailFree(path.Span, path.Head);
        }

        foreach (var param in call.Params)
        {
            BindExpression(param, Opcode.GetStrictKeyword);
        }

        foreach (var pair in call.Hash)
        {
            BindExpression(pair.Value, Opcode.GetStrictKeyword);
        }
    }

    private void BindExpression(TemplateNode node, Opcode whenFree)
    {
        if (node is SubExpression call)
        {
            BindCall(call, Opcode.GetFreeAsHelperHead);
        }
        else if (node is PathExpression path)
        {
            // Ember lets no binding shadow the keywords that its runtime supplies.
            var reference = _isStrict && !_isEmber4 && path.IsBare && Keywords.IsRuntimeKeyword(path.Head)
                ? new Reference(Opcode.GetStrictKeyword, _symbols.IndexOfFree(path.Head))
                : FindBound(path.Head, path.Annotation == EmberTransforms.Synthetic)
                    ?? new Reference(_isStrict ? Opcode.GetStrictKeyword : whenFree, _symbols.IndexOfFree(path.Head), IsFree: true);
            path.Annotation = reference.Pack();
            _symbols.AsksForBlocks |= reference.IsFree && path.Head.StartsWith("has-block", StringComparison.Ordinal);
        }
    }

    private Reference? FindBound(string name, bool isSynthetic, bool allocates = true)
    {
        if (name is ['@', ..])
        {
            return new Reference(Opcode.GetSymbol, _symbols.SlotOfArgument(name));
        }

        for (var i = _blockParams.Count - 1; i >= 0; i--)
        {
            if (_blockParams[i].Name == name)
            {
                return new Reference(Opcode.GetSymbol, _blockParams[i].Slot);
            }
        }

        return !isSynthetic && _scope.Contains(name) ? new Reference(Opcode.GetLexicalSymbol, allocates ? _symbols.IndexOfLexical(name) : 0)
            : name == "this" ? new Reference(Opcode.GetSymbol, 0)
            : null;
    }

    private void FailFree(TextSpan span, string head)
    {
        if (_isStrict)
        {
            context.FailOutOfScope(span, head);
        }
        else if (context.Error is null)
        {
            var meant = Suggestions.Closest(head, _blockParams.Select(param => param.Name));
            context.Fail(span, $"`{head}` is not in scope", meant is null ? $"write `this.{head}` for a property, or `@{head}` for an argument" : $"did you mean `{meant}`?");
        }
    }
}
