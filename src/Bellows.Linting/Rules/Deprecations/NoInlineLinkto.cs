namespace Bellows.Linting.Rules;

/// <summary>A link to a route needs content. This covers an empty <c>&lt;LinkTo&gt;</c> as well as the inline <c>{{link-to}}</c>.</summary>
[Rule("no-inline-linkto", Fixes = true)]
[Example("{{link-to \"Help\" \"help\"}}", "{{#link-to \"help\"}}Help{{/link-to}}")]
internal sealed class NoInlineLinkto : Rule, IChecks<Element>, IChecks<CallNode>
{
    private const string Message = "This link has no content of its own. Use the block form.";

    public void Check(Element node, RuleContext context)
    {
        if (node.Children is [] && context.BuiltInComponent(node) == "LinkTo")
        {
            context.Report(node, Message);
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache mustache && !context.IsStrict && context.Calls(node, "link-to"))
        {
            context.Report(node, Message, InlineLinkTo.ToBlock(mustache, context));
        }
    }
}
