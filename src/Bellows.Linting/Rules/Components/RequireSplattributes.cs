namespace Bellows.Linting.Rules;

/// <summary>Without <c>...attributes</c>, a caller's attributes and modifiers are silently dropped.</summary>
[Rule("require-splattributes")]
[Example("<div></div>", "<div ...attributes></div>")]
internal sealed class RequireSplattributes : Rule, IChecks<Template>
{
    public void Check(Template node, RuleContext context)
    {
        if (!node.Span.Of(context.Text).Contains("...attributes", StringComparison.Ordinal) || !node.Any(inner => inner is AttributeNode { IsSplat: true }))
        {
            var roots = Array.FindAll(node.Children, child => child is Element or TextNode && !child.IsBlankText);
            context.Report(roots is [Element root] ? root : node, "A caller's attributes are dropped here. Add `...attributes` to an element.");
        }
    }
}
