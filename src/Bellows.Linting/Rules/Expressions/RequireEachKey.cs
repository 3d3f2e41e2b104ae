namespace Bellows.Linting.Rules;

/// <summary>Without a key, <c>each</c> renders every item again when the list is replaced.</summary>
[Rule("require-each-key")]
[Example("{{#each @items as |item|}}{{item.name}}{{/each}}", "{{#each @items key=\"id\" as |item|}}{{item.name}}{{/each}}")]
internal sealed class RequireEachKey : Rule, IChecks<CallNode>
{
    public void Check(CallNode node, RuleContext context)
    {
        if (node is BlockStatement { Name: "each" } && node.FindPair("key")?.Value.StringValue is null or "" or (['@', ..] and not ("@index" or "@identity")))
        {
            context.Report(node, "This `each` has no valid key, so items may render again needlessly. Give a property's name, `@index` or `@identity`.");
        }
    }
}
