namespace Bellows.Linting.Rules;

/// <summary>An <c>&lt;input&gt;</c> with an unknown type silently becomes a text field.</summary>
/// <remarks><c>requireExplicit</c> (false) also reports an input that has no type.</remarks>
[Rule("require-input-type", Fixes = true)]
[Example("<input type=\"txt\">", "<input type=\"text\">")]
internal sealed class RequireInputType : Rule, IChecks<Element>
{
    private const string Types = "button checkbox color date datetime-local email file hidden image month number password radio range reset search submit tel text time url week";

    private bool _requiresType;

    public override void Configure(RuleOptions options) => _requiresType = options.Flag("requireExplicit");

    public void Check(Element node, RuleContext context)
    {
        if (!context.IsHtml(node, "input"))
        {
            return;
        }

        if (node.FindAttribute("type") is { Text: { } text } type && !Aria.Lists(Types, text.ToLowerInvariant()))
        {
            context.Report(type, "Browsers do not know this type, and show a text field. Use one of HTML's.", Fix.Replace(type, "type=\"text\""));
        }
        else if (_requiresType && !node.Has("type"))
        {
            context.Report(node, "This input does not say what it is. Add a `type`.", Fix.Insert(node.TagSpan.End, " type=\"text\""));
        }
    }
}
