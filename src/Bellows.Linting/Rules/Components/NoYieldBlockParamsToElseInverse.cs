namespace Bellows.Linting.Rules;

/// <summary>An <c>else</c> block cannot receive block params.</summary>
[Rule("no-yield-block-params-to-else-inverse")]
[Example("{{yield @item to=\"else\"}}", "{{yield to=\"else\"}}")]
internal sealed class NoYieldBlockParamsToElseInverse : Rule, IChecks<CallNode>
{
    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache { Name: "yield", Params.Length: > 0 } && node.FindPair("to")?.Value.StringValue is "else" or "inverse")
        {
            context.Report(node, "An `else` block cannot receive these values. Remove them, or yield to a named block.");
        }
    }
}
