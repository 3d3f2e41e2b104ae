namespace Bellows.Linting.Rules;

/// <summary><c>...attributes</c> on an element and on one inside it applies a caller's attributes and modifiers twice.</summary>
[Rule("no-nested-splattributes", Presets.Recommended | Presets.Recommended5)]
[Example("<div ...attributes><p ...attributes></p></div>", "<div ...attributes><p></p></div>")]
internal sealed class NoNestedSplattributes : Rule, IChecks<AttributeNode>
{
    public override Cues Cues => new(Attributes: "...attributes");

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node.IsSplat && node.Parent!.Closest(outer => outer.Has("...attributes")) is not null)
        {
            context.Report(node, "An outer element has `...attributes` too, so they are applied twice. Keep one.");
        }
    }
}
