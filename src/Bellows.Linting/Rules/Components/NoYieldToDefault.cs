namespace Bellows.Linting.Rules;

/// <summary>The default block is the one meant when no name is given.</summary>
[Rule("no-yield-to-default", Presets.Recommended | Presets.Recommended5)]
[Example("{{yield to=\"default\"}}", "{{yield}}")]
internal sealed class NoYieldToDefault : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "yield has-block has-block-params hasBlock hasBlockParams");

    public void Check(CallNode node, RuleContext context)
    {
        var name = node.Name switch
        {
            "yield" when node is Mustache => node.FindPair("to"),
            "has-block" or "has-block-params" or "hasBlock" or "hasBlockParams" when node is Mustache or SubExpression => node.FirstParam,
            _ => null,
        };
        if (name is StringLiteral { Value: "default" } or HashPair { Value: StringLiteral { Value: "default" } })
        {
            context.Report(name, "The default block needs no name. Leave it out.");
        }
    }
}
