namespace Bellows.Linting.Rules;

/// <summary>
/// Arguments, attributes, modifiers and <c>...attributes</c> come in that order, each sorted by name. The fix never moves an attribute past
/// <c>...attributes</c>.
/// </summary>
[Rule("sort-invocations", Fixes = true)]
[Example("<Card @title=\"A\" @open={{true}} />", "<Card @open={{true}} @title=\"A\" />")]
internal sealed class SortInvocations : Rule, IChecks<CallNode>, IChecks<Element>
{
    public void Check(CallNode node, RuleContext context)
    {
        if (node is not Modifier && FirstUnsorted(node.Hash) is { } pair)
        {
            context.Report(node, Message(pair.Key), Fix.Reorder(node.Hash, node.Hash.Order(Order), context));
        }
    }

    public void Check(Element node, RuleContext context)
    {
        if (FirstUnsorted(node.Attributes) is { } attribute)
        {
            context.Report(node, Message(attribute.Name), Sort(node, item => item is AttributeNode, context));
        }

        if (FirstUnsorted(node.Modifiers) is { } modifier)
        {
            context.Report(node, Message(modifier.Name), Sort(node, item => item is Modifier, context));
        }

        if (node is { Attributes: [.., { IsSplat: true } splat], Modifiers: [.., var last] } && splat.Span.Start < last.Span.Start)
        {
            context.Report(node, Message(splat.Name), Sort(node, item => item == splat || item is Modifier, context));
        }
    }

    private static readonly Comparer<TemplateNode> Order = Comparer<TemplateNode>.Create(Compare);

    private static string Message(string? name) => $"`{name}` is out of order, so it is hard to find. Move it down.";

    private static int Compare(TemplateNode a, TemplateNode b) => (KeyOf(a), KeyOf(b)) switch
    {
        var (x, y) when x.Rank != y.Rank => x.Rank - y.Rank,
        ((_, "on"), (_, "on")) when (a, b) is (Modifier { FirstParam: StringLiteral x }, Modifier { FirstParam: StringLiteral y }) => string.CompareOrdinal(x.Value, y.Value),
        var (x, y) => string.CompareOrdinal(x.Name, y.Name),
    };

    private static (int Rank, string Name) KeyOf(TemplateNode item) => item switch
    {
        AttributeNode attribute => (attribute.IsArgument ? 0 : attribute.IsSplat ? 3 : 1, attribute.Name),
        Modifier modifier => (2, modifier.Name ?? ""),
        _ => (0, ((HashPair)item).Key),
    };

    private static T? FirstUnsorted<T>(T[] items)
        where T : TemplateNode
    {
        for (var i = 1; i < items.Length; i++)
        {
            if (Compare(items[i - 1], items[i]) > 0)
            {
                return items[i - 1];
            }
        }

        return null;
    }

    private static Fix? Sort(Element element, Func<TemplateNode, bool> moves, RuleContext context) => TagOrder.Sort(
        element,
        items => new Queue<TemplateNode>(items.Where(moves).Order(Order)) is var sorted ? items.Select(item => moves(item) ? sorted.Dequeue() : item) : items,
        context);
}
