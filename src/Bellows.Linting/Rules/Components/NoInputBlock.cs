namespace Bellows.Linting.Rules;

/// <summary><c>input</c> has no content, and fails at run time when it is given a block.</summary>
[Rule("no-input-block", Presets.Recommended | Presets.Recommended5)]
[Example("{{#input}}{{/input}}", "{{input}}")]
internal sealed class NoInputBlock : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "input");

    public void Check(CallNode node, RuleContext context)
    {
        if (node is BlockStatement && context.Calls(node, "input"))
        {
            context.Report(node, "`input` cannot have content. Use it without a block.");
        }
    }
}
