namespace Bellows.Linting.Rules;

/// <summary>The <c>modifier</c> helper is easiest to follow when its first argument is a name.</summary>
[Rule("simple-modifiers", Presets.Recommended)]
[Example("<div {{(modifier (if @on \"track\"))}}></div>", "<div {{(if @on (modifier \"track\"))}}></div>")]
internal sealed class SimpleModifiers : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "modifier");

    public void Check(CallNode node, RuleContext context)
    {
        if (node is SubExpression { Name: "modifier", FirstParam: not (StringLiteral or PathExpression) })
        {
            context.Report(node.FirstParam ?? node, "It is hard to tell which modifier this is. Give `modifier` a name or a path first.");
        }
    }
}
