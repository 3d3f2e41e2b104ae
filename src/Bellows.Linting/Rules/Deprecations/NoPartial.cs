namespace Bellows.Linting.Rules;

/// <summary>Partials were removed in Ember 4.</summary>
[Rule("no-partial", Presets.Recommended | Presets.Recommended5)]
[Example("{{partial \"footer\"}}", "<Footer />")]
internal sealed class NoPartial : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "partial");

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache { Parent: not AttributeNode } && context.Calls(node, "partial"))
        {
            context.Report(node, "Partials were removed in Ember 4. Use a component.");
        }
    }
}
