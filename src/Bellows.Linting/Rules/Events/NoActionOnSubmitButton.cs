namespace Bellows.Linting.Rules;

/// <summary>A form can be submitted without a click, so the work belongs in its <c>submit</c> handler.</summary>
[Rule("no-action-on-submit-button", Presets.Recommended)]
[Example(
    "<form><button type=\"submit\" {{on \"click\" this.save}}></button></form>",
    "<form {{on \"submit\" this.save}}><button type=\"submit\"></button></form>")]
internal sealed class NoActionOnSubmitButton : Rule, IChecks<Element>
{
    public override Cues Cues => new(Tags: "button");

    public void Check(Element node, RuleContext context)
    {
        if (node.Modifiers.Length > 0 && context.IsHtml(node, "button") && node.FindAttribute("type") is null or { Text: "submit" }
            && Array.Exists(node.Modifiers, HandlesClick) && node.Closest(outer => outer.Tag == "form") is not null)
        {
            context.Report(node, "This button both submits its form and handles a click. Handle `submit` on the form.");
        }
    }

    private static bool HandlesClick(Modifier modifier) => modifier.Name == "on"
        ? modifier.FirstParam?.StringValue == "click"
        : modifier.Name == "action" && (modifier.Hash is [] || modifier.FindPair("on")?.Value.NameOrString == "click");
}
