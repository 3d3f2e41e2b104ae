namespace Bellows.Linting.Rules;

/// <summary><c>input</c> works only as an <c>&lt;input&gt;</c> element.</summary>
[Rule("no-input-tagname", Presets.Recommended | Presets.Recommended5)]
[Example("{{input tagName=\"div\"}}", "{{input}}")]
internal sealed class NoInputTagname : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Keys: "tagName");

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache or SubExpression && node.FindPair("tagName") is not null
            && (context.Calls(node, "input") || (node.Name == "component" && node.FirstParam?.NameOrString == "input")))
        {
            context.Report(node, "`input` works only as an <input> element. Remove `tagName`.");
        }
    }
}
