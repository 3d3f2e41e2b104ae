namespace Bellows.Linting.Rules;

/// <summary>A component in <c>index</c> is found by its folder's name, so spelling it out gives it two names.</summary>
[Rule("no-index-component-invocation", Presets.Recommended | Presets.Recommended5)]
[Example("<Menu::Index />", "<Menu />")]
internal sealed class NoIndexComponentInvocation : Rule, IChecks<Element>, IChecks<CallNode>
{
    private const string Message = "A folder's name already finds its `index` component. Leave `index` out.";

    public override Cues Cues => new(Tags: "*::Index", Callees: "component */index", Forms: Forms.Unusual);

    public void Check(Element node, RuleContext context)
    {
        if (node.Tag.EndsWith("::Index", StringComparison.Ordinal))
        {
            context.Report(node, Message);
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        var name = node.Name == "component" ? node is Modifier ? null : node.FirstParam as StringLiteral : node.IsStatement ? node.Callee : null;
        if (name?.NameOrString?.EndsWith("/index", StringComparison.Ordinal) == true)
        {
            context.Report(name, Message);
        }
    }
}
