namespace Bellows.Linting.Rules;

/// <summary><c>route-action</c> hides which route handles an action.</summary>
[Rule("no-route-action", Presets.Recommended | Presets.Recommended5)]
[Example("<Form @onSave={{route-action \"save\"}} />", "<Form @onSave={{this.save}} />")]
internal sealed class NoRouteAction : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "route-action");

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache or SubExpression && context.Calls(node, "route-action"))
        {
            context.Report(node, "`route-action` hides where this is handled. Pass an action of the controller.");
        }
    }
}
