namespace Bellows.Linting.Rules;

/// <summary>A <c>&lt;LinkTo&gt;</c> that is not an <c>&lt;a&gt;</c> is not a link to browsers and screen readers.</summary>
[Rule("no-link-to-tagname", Presets.Recommended | Presets.Recommended5)]
[Example("<LinkTo @route=\"help\" @tagName=\"button\">Help</LinkTo>", "<LinkTo @route=\"help\">Help</LinkTo>")]
internal sealed class NoLinkToTagname : Rule, IChecks<AttributeNode>, IChecks<CallNode>
{
    private const string Message = "With another tag this is no longer a link. Remove `tagName`, or use the router service.";

    public override Cues Cues => new(Attributes: "@tagName", Keys: "tagName");

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node is { Name: "@tagName", Parent: Element element } && context.BuiltInComponent(element) == "LinkTo")
        {
            context.Report(node, Message);
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        if (node.IsStatement && context.Calls(node, "link-to") && node.FindPair("tagName") is { } pair)
        {
            context.Report(pair, Message);
        }
    }
}
