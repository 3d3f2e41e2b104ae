namespace Bellows.Linting.Rules;

/// <summary><c>unbound</c> keeps showing a value after it has changed, and gains no speed.</summary>
[Rule("no-unbound", Presets.Recommended | Presets.Recommended5)]
[Example("{{unbound @name}}", "{{@name}}")]
internal sealed class NoUnbound : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "unbound");

    public void Check(CallNode node, RuleContext context)
    {
        if (node is not Modifier && context.Calls(node, "unbound"))
        {
            context.Report(node, "`unbound` keeps showing a stale value. Use the value itself.");
        }
    }
}
