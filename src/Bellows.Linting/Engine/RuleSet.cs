namespace Bellows.Linting.Engine;

/// <summary>The rules that apply to a file, sorted by the kind of node that they check.</summary>
internal sealed class RuleSet(ActiveRule[] rules)
{
    /// <summary>In the config's order, which is the order of findings. A rule's index is its slot.</summary>
    public ActiveRule[] Rules { get; } = rules;

    public bool HasPluginRules { get; } = Array.Exists(rules, rule => rule.Rule is null);

    public Checker<Template>[] Templates { get; } = Select<Template>(rules);

    public Checker<Block>[] Blocks { get; } = Select<Block>(rules);

    public Checker<Element>[] Elements { get; } = Select<Element>(rules);

    public Checker<AttributeNode>[] Attributes { get; } = Select<AttributeNode>(rules);

    public Checker<TextNode>[] Texts { get; } = Select<TextNode>(rules);

    public Checker<CallNode>[] Calls { get; } = Select<CallNode>(rules);

    public Checker<PathExpression>[] Paths { get; } = Select<PathExpression>(rules);

    public Checker<StringLiteral>[] Strings { get; } = Select<StringLiteral>(rules);

    public Checker<HtmlComment>[] HtmlComments { get; } = Select<HtmlComment>(rules);

    public Checker<MustacheComment>[] MustacheComments { get; } = Select<MustacheComment>(rules);

    public int SlotOf(string name) => Array.FindIndex(Rules, rule => rule.Name == name);

    private static Checker<T>[] Select<T>(ActiveRule[] rules)
        where T : TemplateNode
    {
        var checkers = new List<Checker<T>>();
        for (var slot = 0; slot < rules.Length; slot++)
        {
            if (rules[slot].Rule is IChecks<T> checks)
            {
                checkers.Add(new Checker<T>(slot, checks.Check));
            }
        }

        return [.. checkers];
    }
}

/// <summary>A delegate, because an interface call with a hundred targets is slow in native code.</summary>
internal readonly record struct Checker<T>(int Slot, Action<T, RuleContext> Check);
