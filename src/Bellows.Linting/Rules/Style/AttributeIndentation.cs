namespace Bellows.Linting.Rules;

/// <summary>An invocation that is too long for one line, or already spans several, has one argument a line.</summary>
/// <remarks>
/// <c>open-invocation-max-len</c> (80); <c>indentation</c> (2); <c>process-elements</c> (on for <c>true</c>, off in an object);
/// <c>element-open-end</c> and <c>mustache-open-end</c>, each <c>new-line</c> or <c>last-attribute</c>; <c>as-indentation</c>, <c>attribute</c>
/// or <c>closing-brace</c>.
/// </remarks>
[Rule("attribute-indentation")]
[Example("{{user-card name=@name\n  age=@age}}", "{{user-card\n  name=@name\n  age=@age\n}}")]
internal sealed class AttributeIndentation : Rule, IChecks<Element>, IChecks<CallNode>
{
    private int _maxLength;
    private int _indentation;
    private bool _checksElements;
    private bool _closesElementsInline;
    private bool _closesMustachesInline;
    private bool _indentsBlockParams;

    public override void Configure(RuleOptions options)
    {
        (_maxLength, _indentation) = (options.Number("open-invocation-max-len", 80), options.Number("indentation", 2));
        var elementEnd = options.Choice("element-open-end", "new-line", "last-attribute");
        _checksElements = options.Flag("process-elements", !options.IsObject) || elementEnd is not null;
        _closesElementsInline = elementEnd == "last-attribute";
        _closesMustachesInline = options.Choice("mustache-open-end", "new-line", "last-attribute") == "last-attribute";
        _indentsBlockParams = options.Choice("as-indentation", "attribute", "closing-brace") == "attribute";
    }

    public void Check(Element node, RuleContext context)
    {
        var openEnd = node.Children is [] ? node.Span.End : node.OpenTag.End;
        if (!_checksElements || IsShort(node, openEnd, context))
        {
            return;
        }

        if (node.Attributes.Length + node.Modifiers.Length > 0)
        {
            var last = CheckItems(node, [.. node.Attributes, .. node.Modifiers], context);
            CheckEnd(node, openEnd - (node.IsSelfClosing ? "/>" : ">").Length, last, _closesElementsInline, context);
        }

        if (node.Children is [.., var child])
        {
            var line = context.LineOf(child.Span.End) + (child is BlockStatement ? 1 : 0);
            Expect(node, node.CloseTag.Start, new(line, context.ColumnOf(node.Span.Start)), "closing tag", context);
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        var block = node as BlockStatement;
        var openEnd = block?.OpenTag.End ?? node.Span.End;
        if (!node.IsStatement || (!node.HasArguments && block is null) || IsShort(node, openEnd, context))
        {
            return;
        }

        var last = CheckItems(node, [.. node.Params, .. node.Hash], context);
        if (block is { BlockParamsSpan: { IsEmpty: false } declaration })
        {
            var previous = node.Inside.End;
            var wanted = new LinePosition(context.LineOf(previous) + 1, context.ColumnOf(node.Span.Start) + (_indentsBlockParams && node.HasArguments ? 2 : 0));
            Expect(node, context.LineOf(declaration.Start) < wanted.Line ? previous : declaration.Start, wanted, "`as |...|`", context);
            last = wanted with { Column = wanted.Column + declaration.Length };
        }

        CheckEnd(node, openEnd - (node is Mustache { IsTrusting: true } ? "}}}" : "}}").Length, last, _closesMustachesInline, context);
    }

    private static int IndentationAt(TemplateNode node, RuleContext context)
    {
        var column = context.ColumnOf(node.Span.Start);
        return column - context.Text.AsSpan(node.Span.Start - column, column).TrimStart().Length is > 0 and var indentation ? indentation : column;
    }

    private static void Expect(TemplateNode node, int offset, LinePosition wanted, string what, RuleContext context)
    {
        if (context.LineOf(offset) != wanted.Line || context.ColumnOf(offset) != wanted.Column)
        {
            context.Report(node.Span with { Start = offset }, node.Span, $"This {what} is out of line. Move it to line {wanted.Line}, column {wanted.Column}.");
        }
    }

    private static void CheckEnd(TemplateNode node, int offset, LinePosition last, bool isInline, RuleContext context) =>
        Expect(node, offset, isInline ? last : new(last.Line + 1, IndentationAt(node, context)), "closing bracket", context);

    private bool IsShort(TemplateNode node, int openEnd, RuleContext context) =>
        openEnd - node.Span.Start <= _maxLength && !context.Text.AsSpan(node.Span.Start..openEnd).ContainsAny('\n', '\r');

    /// <summary>Returns where the last item should end.</summary>
    private LinePosition CheckItems(TemplateNode node, TemplateNode[] items, RuleContext context)
    {
        var (line, column, indentation) = (context.LineOf(node.Span.Start), 0, IndentationAt(node, context) + _indentation);
        foreach (var item in items)
        {
            Expect(node, item.Span.Start, new(++line, indentation), "argument", context);
            var (value, endLine) = ((item as HashPair)?.Value ?? (item as AttributeNode)?.Value ?? item, context.LineOf(item.Span.End));
            line = value is Mustache || (value is SubExpression && endLine != context.LineOf(item.Span.Start)) ? endLine : line;
            column = context.ColumnOf(item.Span.End);
        }

        return new(line, column);
    }
}
