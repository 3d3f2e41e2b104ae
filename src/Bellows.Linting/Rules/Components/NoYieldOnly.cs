namespace Bellows.Linting.Rules;

/// <summary>A component that only yields adds nothing but a layer.</summary>
[Rule("no-yield-only", Presets.Recommended | Presets.Recommended5)]
[Example("{{yield}}", "<section>{{yield}}</section>")]
internal sealed class NoYieldOnly : Rule, IChecks<CallNode>
{
    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache { Name: "yield", Params: [], Parent: Template template }
            && Array.TrueForAll(template.Children, child => child == node || child is HtmlComment or MustacheComment || child.IsBlankText))
        {
            context.Report(node, "This template only yields, so it adds nothing. Delete it.");
        }
    }
}
