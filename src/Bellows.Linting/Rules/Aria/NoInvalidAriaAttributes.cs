using System.Globalization;

namespace Bellows.Linting.Rules;

/// <summary>An <c>aria-*</c> attribute with an unknown name, or a value of the wrong type, is ignored.</summary>
[Rule("no-invalid-aria-attributes", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<div aria-busy=\"yes\"></div>", "<div aria-busy=\"true\"></div>")]
internal sealed class NoInvalidAriaAttributes : Rule, IChecks<Element>
{
    public override Cues Cues => new(Attributes: "aria-*");

    public void Check(Element node, RuleContext context)
    {
        foreach (var attribute in node.Attributes)
        {
            if (attribute.IsAria && Aria.Attribute(attribute.Name) is null)
            {
                context.Report(node, $"ARIA has no `{attribute.Name}`, so it is ignored. Check its spelling.");
                return;
            }
        }

        foreach (var attribute in node.Attributes)
        {
            if (!attribute.IsAria)
            {
                continue;
            }

            if (attribute.Text is not { } value)
            {
                return;
            }

            if (Aria.Attribute(attribute.Name) is { } known && !IsValid(known, value))
            {
                context.Report(node, $"`{attribute.Name}` cannot have this value, so it is ignored. Use {Describe(known)}.");
            }
        }
    }

    private static bool IsValid(AriaAttribute known, string value) => known.Type switch
    {
        _ when value == "undefined" => Aria.Lists(known.Tokens, value),
        AriaType.Boolean => value is "true" or "false",
        AriaType.Tristate => value is "true" or "false" or "mixed",
        AriaType.Text => value is not ("true" or "false"),
        AriaType.IdList => !value.Split(' ').Any(id => id is "true" or "false" or "undefined"),
        AriaType.Number => Attributes.LeadingInteger(value) is not null || double.TryParse(value, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number),
        AriaType.Token => Aria.Lists(known.Tokens, value),
        _ => value.ToLowerInvariant().Split(' ').All(token => Aria.Lists(known.Tokens, token)),
    };

    private static string Describe(AriaAttribute known) => known.Type switch
    {
        AriaType.Boolean => "true or false",
        AriaType.Tristate => "true, false or mixed",
        AriaType.Text or AriaType.IdList => "text or an id",
        AriaType.Number => "a number",
        _ => known.Tokens.Replace(" ", " or "),
    };
}
