namespace Bellows.Linting.Rules;

/// <summary>Sorts what an opening tag holds without changing what it means.</summary>
internal static class TagOrder
{
    /// <summary>A comment moves with the item after it. An attribute never crosses <c>...attributes</c>, since that decides whose value wins.</summary>
    public static Fix? Sort(Element element, Func<IEnumerable<TemplateNode>, IEnumerable<TemplateNode>> sort, RuleContext context)
    {
        var written = element.Attributes.Concat<TemplateNode>(element.Modifiers).OrderBy(node => node.Span.Start).ToList();
        var sorted = sort(written).ToList();
        if (element.FindAttribute("...attributes") is { } splat && !Overridable(written, splat).SetEquals(Overridable(sorted, splat)))
        {
            return null;
        }

        var spans = new Dictionary<TemplateNode, TextSpan>();
        var end = element.TagSpan.End;
        foreach (var node in written)
        {
            var from = element.BlockParamsSpan.End > end && element.BlockParamsSpan.End <= node.Span.Start ? element.BlockParamsSpan.End : end;
            spans[node] = new TextSpan(node.Span.Start - context.Text.AsSpan(from..node.Span.Start).TrimStart().Length, end = node.Span.End);
        }

        return Fix.Reorder(written.Select(node => spans[node]), sorted.Select(node => spans[node]), context);
    }

    // Classes are merged, wherever they stand.
    private static HashSet<TemplateNode> Overridable(List<TemplateNode> nodes, AttributeNode splat) =>
        [.. nodes.TakeWhile(node => node != splat).Where(node => node is AttributeNode { IsArgument: false, Name: not "class" })];
}
