namespace Bellows.Linting.Rules;

/// <summary>A component that only yields adds nothing but a layer.</summary>
[Rule("no-yield-only", Presets.Recommended | Presets.Recommended5)]
[Example("{{yield}}", "<section>{{yield}}</section>")]
internal sealed class NoYieldOnly : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "yield");

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache { Name: "yield", Params: [], Parent: Template template }
            && (context.State<Verdict>().HasOneChild ??= template.Children.Count(child => child is not (HtmlComment or MustacheComment) && !child.IsBlankText) == 1))
        {
            context.Report(node, "This template only yields, so it adds nothing. Delete it.");
        }
    }

    private sealed class Verdict
    {
        public bool? HasOneChild { get; set; }
    }
}
