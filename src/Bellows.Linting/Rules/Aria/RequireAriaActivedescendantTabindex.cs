namespace Bellows.Linting.Rules;

/// <summary><c>aria-activedescendant</c> works only on an element that can get the focus.</summary>
[Rule("require-aria-activedescendant-tabindex", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<div aria-activedescendant=\"first\"></div>", "<div aria-activedescendant=\"first\" tabindex=\"0\"></div>")]
internal sealed class RequireAriaActivedescendantTabindex : Rule, IChecks<Element>
{
    public override Cues Cues => new(Attributes: "aria-activedescendant");

    public void Check(Element node, RuleContext context)
    {
        if (node.Has("aria-activedescendant") && Aria.IsHtmlTag(node.Tag) && context.IsHtml(node)
            && (node.FindAttribute("tabindex") is { } index ? index.StaticValue is null || Attributes.LeadingInteger(index.StaticValue) < 0 : Interactivity.Describe(node) is null))
        {
            context.Report(node, "`aria-activedescendant` works only while this element has the focus. Give it `tabindex=\"0\"`.");
        }
    }
}
