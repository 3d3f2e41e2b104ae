namespace Bellows.Linting.Rules;

/// <summary>A positive <c>tabindex</c> makes the keyboard's order differ from the page's. A value that cannot be checked is reported too.</summary>
[Rule("no-positive-tabindex", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<div tabindex=\"2\"></div>", "<div tabindex=\"0\"></div>")]
internal sealed class NoPositiveTabindex : Rule, IChecks<Element>
{
    public override Cues Cues => new(Attributes: "tabindex");

    public void Check(Element node, RuleContext context)
    {
        if (node.FindAttribute("tabindex") is { } attribute && Largest(attribute.Value) is not <= 0 and var value)
        {
            var problem = value is null ? "This `tabindex` may be positive, which" : "A positive `tabindex`";
            context.Report(node.Span, attribute.Span, $"{problem} upsets the keyboard's order. Use 0 or -1.");
        }
    }

    private static double? Largest(TemplateNode value) => value switch
    {
        Concat { Parts: [Mustache first, ..] } => Largest(first),
        Mustache { Name: "if" or "unless", Params: [_, var only] } => Largest(only),
        Mustache { Name: "if" or "unless", Params: [_, var first, var second] } => Largest(second) > Largest(first) ? Largest(second) : Largest(first),
        _ => Attributes.LeadingInteger(Attributes.Evaluate(value)),
    };
}
