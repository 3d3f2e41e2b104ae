namespace Bellows.Linting.Rules;

/// <summary>Positional arguments of <c>link-to</c> were removed in Ember 4.</summary>
[Rule("no-link-to-positional-params", Presets.Recommended | Presets.Recommended5)]
[Example("{{#link-to \"help\"}}Help{{/link-to}}", "<LinkTo @route=\"help\">Help</LinkTo>")]
internal sealed class NoLinkToPositionalParams : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "link-to");

    public void Check(CallNode node, RuleContext context)
    {
        if (node.IsStatement && node.Params.Length > 0 && context.Calls(node, "link-to"))
        {
            context.Report(node, "Positional arguments of `link-to` were removed in Ember 4. Use `route`, `model`, `models` and `query`.");
        }
    }
}
