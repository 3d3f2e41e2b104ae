namespace Bellows.Linting.Rules;

/// <summary><c>autofocus</c> moves people into the page without telling them what they skipped.</summary>
[Rule("no-autofocus-attribute", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<input autofocus>", "<input>")]
internal sealed class NoAutofocusAttribute : Rule, IChecks<Element>, IChecks<CallNode>
{
    private const string Message = "`autofocus` moves people past content without warning. Remove it.";

    public override Cues Cues => new(Attributes: "autofocus", Keys: "autofocus");

    public void Check(Element node, RuleContext context)
    {
        if (node.FindAttribute("autofocus") is { } attribute)
        {
            context.Report(attribute, Message);
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache && node.FindPair("autofocus") is { } pair)
        {
            context.Report(pair, Message);
        }
    }
}
