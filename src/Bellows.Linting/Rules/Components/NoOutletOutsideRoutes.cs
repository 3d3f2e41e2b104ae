namespace Bellows.Linting.Rules;

/// <summary><c>{{outlet}}</c> belongs in a route's template. In a component it hides where child routes render.</summary>
[Rule("no-outlet-outside-routes", Presets.Recommended | Presets.Recommended5)]
[Example("{{outlet}}", "{{yield}}")]
internal sealed class NoOutletOutsideRoutes : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "outlet");

    public void Check(CallNode node, RuleContext context)
    {
        if (node.IsStatement && context.Calls(node, "outlet") && !LooseMode.IsRouteTemplate(context.File.RelativePath))
        {
            context.Report(node, "`outlet` outside a route's template hides where child routes render. Move it there, and `yield` here.");
        }
    }
}
