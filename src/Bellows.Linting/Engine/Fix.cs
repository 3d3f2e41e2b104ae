namespace Bellows.Linting.Engine;

internal readonly record struct Edit(TextSpan Span, string Text);

/// <summary>Edits that are made together or not at all.</summary>
internal sealed class Fix(params Edit[] edits)
{
    public Edit[] Edits { get; } = edits;

    public static Fix Replace(TextSpan span, string text) => new(new Edit(span, text));

    public static Fix Replace(TemplateNode node, string text) => Replace(node.Span, text);

    public static Fix Insert(int offset, string text) => Replace(TextSpan.At(offset), text);

    /// <summary>Removes an attribute or argument with the white space before it.</summary>
    public static Fix Remove(TemplateNode node, RuleContext context) => Replace(new TextSpan(context.SkipSpaceBack(node.Span.Start), node.Span.End), "");

    /// <summary>Adds it before <c>...attributes</c>, so that a caller's value still wins.</summary>
    public static Fix AddAttribute(Element element, string attribute, RuleContext context)
    {
        if (element.FindAttribute("...attributes") is { } splat)
        {
            return Insert(splat.Span.Start, attribute + context.GapBefore(splat));
        }

        return element.Attributes is [.., var last] ? Insert(last.Span.End, context.GapBefore(last) + attribute) : Insert(element.TagSpan.End, " " + attribute);
    }

    /// <summary>Renames a call or a block, and its closing tag.</summary>
    public static Fix RenameCallee(CallNode call, string name, RuleContext context) =>
        call is BlockStatement { IsChained: false } block
            ? new(new Edit(call.Callee.Span, name), new Edit(context.NameIn(block.CloseTag), name))
            : Replace(call.Callee, name);

    /// <summary>Puts each item of <paramref name="sorted"/> where that of <paramref name="written"/> stands. The layout stays.</summary>
    public static Fix? Reorder(IEnumerable<TemplateNode> written, IEnumerable<TemplateNode> sorted, RuleContext context) =>
        Reorder(written.Select(node => node.Span), sorted.Select(node => node.Span), context);

    public static Fix? Reorder(IEnumerable<TextSpan> written, IEnumerable<TextSpan> sorted, RuleContext context) =>
        written.Zip(sorted).Where(pair => pair.First != pair.Second).Select(pair => new Edit(pair.First, context.TextOf(pair.Second))).ToArray() is [_, ..] edits
            ? new Fix(edits)
            : null;

    public Fix And(Fix other) => new([.. Edits, .. other.Edits]);
}
