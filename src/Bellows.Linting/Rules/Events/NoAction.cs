namespace Bellows.Linting.Rules;

/// <summary><c>action</c> was removed in Ember 6.</summary>
[Rule("no-action", Presets.Recommended | Presets.Recommended5)]
[Example("<button type=\"button\" {{action \"save\"}}></button>", "<button type=\"button\" {{on \"click\" this.save}}></button>")]
internal sealed class NoAction : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "action");

    public void Check(CallNode node, RuleContext context)
    {
        if (node is not BlockStatement && context.Calls(node, "action"))
        {
            context.Report(node, "`action` was removed in Ember 6. Use `on` and `fn`.");
        }
    }
}
