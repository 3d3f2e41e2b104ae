namespace Bellows.Linting.Rules;

/// <summary><c>{{debugger}}</c> stops the app for anyone who has their developer tools open.</summary>
[Rule("no-debugger", Presets.Recommended | Presets.Recommended5)]
[Example("{{debugger}}{{@name}}", "{{@name}}")]
internal sealed class NoDebugger : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "debugger");

    public void Check(CallNode node, RuleContext context)
    {
        if (node.IsStatement && context.Calls(node, "debugger"))
        {
            context.Report(node, "`debugger` stops the app in developer tools. Remove it.");
        }
    }
}
