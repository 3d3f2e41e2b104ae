namespace Bellows.Linting.Engine;

/// <summary>The rules that apply to a file, sorted by the kind of node that they check.</summary>
internal sealed class RuleSet(ActiveRule[] rules)
{
    /// <summary>In the config's order, which is the order of findings. A rule's index is its slot.</summary>
    public ActiveRule[] Rules { get; } = rules;

    public bool HasPluginRules { get; } = Array.Exists(rules, rule => rule.Rule is null);

    public Checkers<Template> Templates { get; } = new(rules);

    public Checkers<Block> Blocks { get; } = new(rules);

    public Checkers<Element> Elements { get; } = new(rules, cues => (cues.Tags, cues.Attributes, null, cues.Forms & Forms.OfElements));

    public Checkers<AttributeNode> Attributes { get; } = new(rules, cues => (cues.Attributes, null, cues.Values, cues.Forms & Forms.Unquoted));

    public Checkers<TextNode> Texts { get; } = new(rules, cues => (cues.NeedsInk ? "" : null, null, null, Forms.None));

    public Checkers<CallNode> Calls { get; } = new(rules, cues => (cues.Callees, cues.Keys, cues.Values, cues.Forms & Forms.OfCalls));

    public Checkers<PathExpression> Paths { get; } = new(rules, cues => (cues.PathParts, null, null, Forms.None));

    public Checkers<StringLiteral> Strings { get; } = new(rules);

    public Checkers<HtmlComment> HtmlComments { get; } = new(rules);

    public Checkers<MustacheComment> MustacheComments { get; } = new(rules);

    public int SlotOf(string name) => Array.FindIndex(Rules, rule => rule.Name == name);
}
