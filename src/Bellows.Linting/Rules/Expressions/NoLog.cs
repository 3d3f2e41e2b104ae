namespace Bellows.Linting.Rules;

/// <summary><c>{{log}}</c> prints the app's data in every user's console.</summary>
[Rule("no-log", Presets.Recommended | Presets.Recommended5)]
[Example("{{log @name}}{{@name}}", "{{@name}}")]
internal sealed class NoLog : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "log");

    public void Check(CallNode node, RuleContext context)
    {
        if (node.IsStatement && context.Calls(node, "log"))
        {
            context.Report(node, "`log` prints in every user's console. Remove it.");
        }
    }
}
