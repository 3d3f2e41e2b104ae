namespace Bellows.Linting.Rules;

/// <summary><c>did-insert</c>, <c>did-update</c> and <c>will-destroy</c> were meant as a step away from classic components, and tie logic to rendering.</summary>
[Rule("no-at-ember-render-modifiers", Presets.Recommended)]
[Example("<div {{did-insert this.draw}}></div>", "<div {{draw-chart @points}}></div>")]
internal sealed class NoAtEmberRenderModifiers : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "did-insert did-update will-destroy");

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Modifier { Name: "did-insert" or "did-update" or "will-destroy" })
        {
            context.Report(node, $"`{node.Name}` ties the component's logic to rendering. Write a modifier for this job.");
        }
    }
}
