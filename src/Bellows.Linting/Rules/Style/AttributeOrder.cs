namespace Bellows.Linting.Rules;

/// <summary>
/// Arguments, attributes and modifiers each stand together, in alphabetical order. A tag with <c>...attributes</c> in the middle is left alone,
/// since that place has a meaning.
/// </summary>
/// <remarks><c>order</c> (<c>arguments</c>, <c>attributes</c>, <c>modifiers</c>); <c>alphabetize</c> (true).</remarks>
[Rule("attribute-order", Fixes = true)]
[Example("<Card class=\"wide\" @title=\"A\" />", "<Card @title=\"A\" class=\"wide\" />")]
internal sealed class AttributeOrder : Rule, IChecks<CallNode>, IChecks<Element>
{
    private static readonly string[] Kinds = ["arguments", "attributes", "modifiers"];

    private string[] _order = Kinds;
    private bool _alphabetizes;

    public override void Configure(RuleOptions options)
    {
        options.RejectsUnknownKeys = true;
        (_order, _alphabetizes) = (options.Texts("order") ?? Kinds, options.Flag("alphabetize", true));
        if (!_order.Order(StringComparer.Ordinal).SequenceEqual(Kinds))
        {
            options.Fail("`order` must list \"arguments\", \"attributes\" and \"modifiers\", once each");
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        if (_alphabetizes && node is Mustache && FirstUnsorted(node.Hash, context) is { } pair)
        {
            context.Report(pair, Unsorted, Fix.Reorder(node.Hash, node.Hash.OrderBy(item => KeyOf(item, context).ToString(), StringComparer.Ordinal), context));
        }
    }

    public void Check(Element node, RuleContext context)
    {
        var splat = node.FindAttribute("...attributes");
        if (node.Attributes.Length + node.Modifiers.Length < 2)
        {
            return;
        }

        TemplateNode[] items = [.. node.Attributes, .. node.Modifiers, .. node.Comments];
        if (splat is not null && items.Any(item => item.Span.Start < splat.Span.Start) && items.Any(item => item.Span.Start > splat.Span.Start))
        {
            return;
        }

        var groups = Array.ConvertAll(_order, kind => Array.FindAll(items, item => KindOf(item) == kind));
        var splatRank = splat is not null && items.All(item => item.Span.Start >= splat.Span.Start) ? -1 : Kinds.Length;
        for (var rank = 0; rank < groups.Length; rank++)
        {
            if (_alphabetizes && FirstUnsorted(groups[rank], context) is { } item)
            {
                context.Report(item, Unsorted, Sort(node, splatRank, context));
            }

            if (IsMisplaced(groups, rank, splatRank < 0))
            {
                context.Report(groups[rank][^1], $"This is among the wrong kind, so it is hard to find. Use the order {string.Join(", ", _order)}.", Sort(node, splatRank, context));
            }
        }
    }

    private const string Unsorted = "This is out of alphabetical order, so it is hard to find. Move it up.";

    private static string? KindOf(TemplateNode item) => item switch
    {
        AttributeNode attribute => attribute.IsArgument ? Kinds[0] : attribute.Name.StartsWith("...", StringComparison.Ordinal) ? null : Kinds[1],
        _ => item is Modifier ? Kinds[2] : null,
    };

    // Which of two swapped groups is named follows ember-template-lint, so that todos carry over.
    private static bool IsMisplaced(TemplateNode[][] groups, int rank, bool hasSplatFirst)
    {
        int? First(int group) => group is >= 0 and < 3 ? groups[group].FirstOrDefault()?.Span.Start : null;
        int? Last(int group) => group is >= 0 and < 3 ? groups[group].LastOrDefault()?.Span.Start : null;
        return (rank + (hasSplatFirst ? 1 : 0)) switch
        {
            0 => Last(0) > First(1) || Last(0) > First(2),
            1 => Last(rank) < First(rank - 1) || Last(rank) > First(rank + 1),
            _ => Last(rank) < Last(rank - 1) || Last(rank) > Last(rank + 1),
        };
    }

    /// <summary>The first word.</summary>
    private static ReadOnlySpan<char> KeyOf(TemplateNode item, RuleContext context)
    {
        var (start, text) = (item.Span.Start, context.Text);
        while (start < item.Span.End && !char.IsAsciiLetter(text[start]))
        {
            start++;
        }

        var end = start;
        while (end < item.Span.End && (char.IsAsciiLetterOrDigit(text[end]) || text[end] is '-' or '_'))
        {
            end++;
        }

        return text.AsSpan(start..end);
    }

    private static TemplateNode? FirstUnsorted(TemplateNode[] items, RuleContext context)
    {
        for (var i = 1; i < items.Length; i++)
        {
            if (KeyOf(items[i], context).SequenceCompareTo(KeyOf(items[i - 1], context)) < 0)
            {
                return items[i];
            }
        }

        return null;
    }

    private Fix? Sort(Element element, int splatRank, RuleContext context) => TagOrder.Sort(
        element,
        items => items.OrderBy(item => KindOf(item) is { } kind ? Array.IndexOf(_order, kind) : splatRank).ThenBy(item => _alphabetizes ? KeyOf(item, context).ToString() : "", StringComparer.Ordinal),
        context);
}
