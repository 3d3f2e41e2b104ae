namespace Bellows.Linting.Rules;

/// <summary><c>...attributes</c> is the only thing that can be spread.</summary>
[Rule("splat-attributes-only", Presets.Recommended | Presets.Recommended5)]
[Example("<div ...props></div>", "<div ...attributes></div>")]
internal sealed class SplatAttributesOnly : Rule, IChecks<AttributeNode>
{
    public override Cues Cues => new(Attributes: "...*");

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node.Name.StartsWith("...", StringComparison.Ordinal) && !node.IsSplat)
        {
            context.Report(node, $"`{node.Name}` cannot be spread. Only `...attributes` can.");
        }
    }
}
