namespace Bellows.Linting.Rules;

/// <summary>An unused last block param is clutter, or a sign that the wrong name was used.</summary>
[Rule("no-unused-block-params", Presets.Recommended | Presets.Recommended5)]
[Example("{{#each @items as |item index|}}{{item}}{{/each}}", "{{#each @items as |item|}}{{item}}{{/each}}")]
internal sealed class NoUnusedBlockParams : Rule, IChecks<Block>, IChecks<Element>
{
    public override Cues Cues => new(Forms: Forms.Yielding);

    public void Check(Block node, RuleContext context) => CheckLast(node, context);

    public void Check(Element node, RuleContext context) => CheckLast(node, context);

    private static void CheckLast(ContentParent parent, RuleContext context)
    {
        if (parent.BlockParams is [.., var last] && !IsUsed(parent, last.Name))
        {
            context.Report(parent, $"`{last.Name}` is never used. Remove it.");
        }
    }

    // A partial can read any block param.
    private static bool IsUsed(ContentParent parent, string name) => parent.Any(node => node switch
    {
        PathExpression path => path.FirstName.SequenceEqual(name) && path.DeclarerOf(name) == parent,
        Element element => element.Head == name && (element == parent || element.DeclarerOf(name) == parent),
        _ => node is Mustache { Name: "partial" },
    });
}
