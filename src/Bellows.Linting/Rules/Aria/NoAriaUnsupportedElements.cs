namespace Bellows.Linting.Rules;

/// <summary>
/// <c>&lt;html&gt;</c>, <c>&lt;meta&gt;</c>, <c>&lt;script&gt;</c> and <c>&lt;style&gt;</c> are not in the accessibility tree, so ARIA does
/// nothing on them.
/// </summary>
[Rule("no-aria-unsupported-elements", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<meta charset=\"utf-8\" aria-hidden=\"true\">", "<meta charset=\"utf-8\">")]
internal sealed class NoAriaUnsupportedElements : Rule, IChecks<AttributeNode>
{
    public override Cues Cues => new(Attributes: "role aria-*");

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node.Parent is Element { Tag: "html" or "meta" or "script" or "style" } element && (node.IsAria || node.Name == "role") && context.IsHtml(element))
        {
            context.Report(element, $"`{node.Name}` does nothing on <{element.Tag}>, which screen readers never see. Remove it.");
        }
    }
}
