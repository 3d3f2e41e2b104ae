namespace Bellows.Linting.Rules;

/// <summary>The inline form of <c>link-to</c> takes the text first and the route second, which is easy to mix up.</summary>
[Rule("inline-link-to", Fixes = true)]
[Example("{{link-to \"Help\" \"help\"}}", "{{#link-to \"help\"}}Help{{/link-to}}")]
internal sealed class InlineLinkTo : Rule, IChecks<CallNode>
{
    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache mustache && context.Calls(node, "link-to"))
        {
            context.Report(node, "The inline form of `link-to` hides which argument is the text. Use the block form.", ToBlock(mustache, context));
        }
    }

    public static Fix? ToBlock(Mustache link, RuleContext context)
    {
        if (link is not { Params: [StringLiteral or SubExpression, ..], Parent: ContentParent, IsTrusting: false, Strip: { Open: false, Close: false } })
        {
            return null;
        }

        var title = link.Params[0];
        var body = title.StringValue is { } text && Names.IsPlainText(text) ? text : "{{" + context.TextOf(title is SubExpression call ? call.Inside : title.Span) + "}}";
        return Fix.Replace(link, "{{#link-to" + context.Text[title.Span.End..link.Span.End] + body + "{{/link-to}}");
    }
}
