using System.Runtime.InteropServices;
using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Compiler.WireFormat;

/// <summary>Writes a bound template's content, mustaches and blocks.</summary>
internal sealed class StatementEncoder
{
    private readonly WireContext _context;
    private readonly WireWriter _wire = new();
    private readonly ExpressionEncoder _expressions;
    private readonly ElementEncoder _elements;
    private readonly List<ContentParent> _scopes = [];
    private int _cursors;
    private bool _hasDebugger;

    public StatementEncoder(WireContext context)
    {
        _context = context;
        _expressions = new ExpressionEncoder(context, _wire);
        _elements = new ElementEncoder(context, _wire, _expressions, this);
    }

    public string EncodeTemplate()
    {
        _wire.Open().Open();
        WriteContent(_context.Template);
        var symbols = _context.Symbols;
        _wire.Close().Strings(CollectionsMarshal.AsSpan(symbols.Names));
        if (_context.Options.Ember.IsBefore6)
        {
            _wire.Raw(_hasDebugger ? "true" : "false");
        }

        return _wire.Strings(CollectionsMarshal.AsSpan(symbols.FreeNames)).Close().ToString();
    }

    public void WriteContent(ContentParent parent)
    {
        foreach (var node in parent.Children)
        {
            switch (node.Type)
            {
                case NodeType.TextNode:
                    _wire.Open(Opcode.Append).String(((TextNode)node).Value.Span).Close();
                    break;
                case NodeType.CommentStatement:
                    // For a comment that came out empty, such as <!--{{a}}-->, Glimmer takes what was written.
                    var comment = ((HtmlComment)node).Value;
                    _wire.Open(Opcode.Comment).String(comment == "" && node.Span.Length > 7 ? node.Span.Of(_context.Template.Source)[4..^3] : comment).Close();
                    break;
                case NodeType.ElementNode:
                    _elements.Write((Element)node);
                    break;
                case NodeType.MustacheStatement when CellCalledBy((Mustache)node) is { } cell:
                    // Glimmer cannot replace the component of a call in curly braces, so each version gets a block of its own.
                    _wire.Open(Opcode.Each).Open(Opcode.GetLexicalSymbol).Number(cell).Strings(["#versions"]).Close().Null().Open().Open();
                    WriteMustache((Mustache)node);
                    _wire.Close().Open().Close().Close().Null().Close();
                    break;
                case NodeType.MustacheStatement:
                    WriteMustache((Mustache)node);
                    break;
                case NodeType.BlockStatement:
                    WriteBlockStatement((BlockStatement)node);
                    break;
            }
        }
    }

    /// <summary>Content with the slots of its block params.</summary>
    public void WriteBlock(ContentParent? block)
    {
        if (block is null)
        {
            _wire.Null();
            return;
        }

        _scopes.Add(block);
        _wire.Open().Open();
        WriteContent(block);
        _wire.Close().Open();
        for (var i = 0; i < block.BlockParams.Length; i++)
        {
            _wire.Number(_context.Symbols.FirstSlots[block] + i);
        }

        _wire.Close().Close();
        _scopes.RemoveAt(_scopes.Count - 1);
    }

    private int? CellCalledBy(Mustache mustache) =>
        mustache.HasArguments && mustache.Callee is PathExpression path && Reference.Unpack(path.Annotation) is { Opcode: Opcode.GetLexicalSymbol, Index: var index }
        && _context.Options.Scope.IsCell(path.Head) ? index : null;

    private void WriteMustache(Mustache mustache)
    {
        var value = ExpressionEncoder.ValueOf(mustache);
        var call = Invocation.Of(value);
        switch (call.FreeName)
        {
            case "yield" when _expressions.CheckArguments(call, 0, int.MaxValue, "to"):
                if (call.Hash.Length > 1)
                {
                    _context.Fail(call.Hash[1], "`yield` takes `to` once", "remove one");
                }

                Array.ForEach(call.Params, _expressions.NumberBlocksIn);
                _wire.Open(Opcode.Yield).Number(_expressions.SlotOfBlock(call.Hash is [var to] ? to.Value : null));
                _expressions.WritePositional(call.Params);
                break;
            case "debugger" when _expressions.CheckArguments(call, 0, 0):
                WriteDebugger();
                break;
            case "component" when _expressions.CheckDefinition(call):
                WriteDefinition(Opcode.InvokeComponent, call);
                _wire.Null();
                break;
            case "helper" when _expressions.CheckDefinition(call):
                _wire.Open(Opcode.Append);
                WriteDefinition(Opcode.Call, call);
                _wire.Close();
                break;
            case var name:
                var isKeyword = name is "if" or "unless" or "has-block" or "has-block-params" or "log" or "-get-dynamic-var";
                _wire.Open(mustache.IsTrusting && !isKeyword ? Opcode.TrustingAppend : Opcode.Append);
                if (!_expressions.TryWriteValueKeyword(call) && _expressions.CheckUse(call, KeywordUse.Append))
                {
                    _expressions.Write(value);
                }

                break;
        }

        _wire.Close();
    }

    private void WriteDefinition(Opcode opcode, in Invocation call)
    {
        _wire.Open(opcode);
        _expressions.Write(call.Params[0]);
        _expressions.WriteArguments(call.Params.AsSpan(1), call.Hash);
    }

    private void WriteBlockStatement(BlockStatement block)
    {
        var call = Invocation.Of(block);
        switch (call.FreeName)
        {
            case "if" or "unless" when _expressions.CheckArguments(call, 1, 1):
                _wire.Open(Opcode.If);
                _expressions.WriteCondition(call.Params[0], call.FreeName == "unless");
                WriteBlock(block.Program);
                WriteBlock(block.Inverse);
                break;
            case "with" when _context.Options.Ember.HasEmber4Format && _expressions.CheckArguments(call, 1, 1):
                _wire.Open(Opcode.With);
                _expressions.Write(call.Params[0]);
                WriteBlock(block.Program);
                WriteBlock(block.Inverse);
                break;
            case "each" when _expressions.CheckArguments(call, 1, 1, "key"):
                _wire.Open(Opcode.Each);
                _expressions.Write(call.Params[0]);
                _expressions.Write(block.FindPair("key")?.Value ?? new NullLiteral());
                WriteBlock(block.Program);
                WriteBlock(block.Inverse);
                break;
            case "let" when _expressions.CheckArguments(call, 1, int.MaxValue):
                if (block.Inverse is not null)
                {
                    _context.Fail(block.ElseTag, "`let` has no `else` branch", "use {{#if}} inside it");
                }

                _wire.Open(Opcode.Let);
                _expressions.WritePositional(call.Params);
                WriteBlock(block.Program);
                break;
            case "in-element" when _expressions.CheckArguments(call, 1, int.MaxValue, "*"):
                WriteInElement(block);
                break;
            case "-with-dynamic-vars" when _expressions.CheckArguments(call, 0, int.MaxValue, "*"):
                _wire.Open(Opcode.WithDynamicVars);
                _expressions.WriteNamed(call.Hash);
                WriteBlock(block.Program);
                break;
            case "component" when _expressions.CheckDefinition(call):
                WriteDefinition(Opcode.InvokeComponent, call);
                WriteBranches(block);
                break;
            default:
                _expressions.CheckUse(call, KeywordUse.Block);
                _wire.Open(Opcode.Block);
                _expressions.Write(call.Callee);
                _expressions.WriteArguments(call.Params, call.Hash);
                WriteBranches(block);
                break;
        }

        _wire.Close();
    }

    private void WriteBranches(BlockStatement block)
    {
        _wire.Open().Raw(block.Inverse is null ? "[\"default\"]" : "[\"default\",\"else\"]").Open();
        WriteBlock(block.Program);
        if (block.Inverse is not null)
        {
            WriteBlock(block.Inverse);
        }

        _wire.Close().Close();
    }

    private void WriteInElement(BlockStatement block)
    {
        if (block.FindPair("guid") is { } guid)
        {
            _context.Fail(guid, "`in-element` takes no argument named `guid`", "remove it");
        }

        _wire.Open(Opcode.InElement);
        WriteBlock(block.Program);
        _wire.String($"%cursor:{_cursors++}%");
        _expressions.Write(block.Params[0]);
        if (block.FindPair("insertBefore") is { } insertBefore)
        {
            _expressions.Write(insertBefore.Value);
        }
    }

    /// <summary>The debugger gets the slots of the names in scope, and the indexes of the free ones.</summary>
    private void WriteDebugger()
    {
        var symbols = _context.Symbols;
        var slots = new OrderedDictionary<string, int>();
        foreach (var scope in _scopes)
        {
            foreach (var param in scope.BlockParams)
            {
                slots[param.Name] = symbols.FirstSlots[scope] + Array.FindIndex(scope.BlockParams, other => other.Name == param.Name);
            }
        }

        _wire.Open(Opcode.Debugger);
        _hasDebugger = true;
        if (_context.Options.Ember.IsBefore6)
        {
            _wire.Raw($"[{string.Join(',', slots.Values)}]");
            return;
        }

        foreach (var (index, name) in symbols.Names.Index().Where(symbol => symbol.Item.StartsWith('@')))
        {
            slots[name] = index + 1;
        }

        var named = slots.Select(slot => (slot.Value, slot.Key));
        WriteObject(_scopes.Count == 0 ? [] : named);
        WriteObject(_scopes.Count == 0 ? named : symbols.FreeNames.Index());
        WriteObject([]);

        void WriteObject(IEnumerable<(int Number, string Name)> entries) =>
            _wire.Raw($"{{{string.Join(',', entries.Select(entry => $"{JsonText.Quote(entry.Name)}:{entry.Number}"))}}}");
    }
}
