namespace Bellows.Linting.Rules;

/// <summary>
/// A link needs a name: its text, <c>aria-label</c>, <c>aria-labelledby</c>, <c>title</c>, or a descendant such as an image with <c>alt</c>.
/// Dynamic content and components pass, and hidden links are skipped.
/// </summary>
[Rule("anchor-has-content")]
[Example("<a href=\"/\"><img src=\"home.png\" alt=\"\"></a>", "<a href=\"/\"><img src=\"home.png\" alt=\"Home\"></a>")]
internal sealed class AnchorHasContent : Rule, IChecks<Element>
{
    public void Check(Element node, RuleContext context)
    {
        if (context.IsHtml(node, "a") && node.FindAttribute("href") is { IsOmitted: false } && !IsHidden(node) && !MayBeHidden(node) && !HasName(node, context))
        {
            context.Report(node, "This link has no name, so a screen reader cannot say where it goes. Add text or an `aria-label`.");
        }
    }

    private static bool IsHidden(Element element) =>
        element.FindAttribute("hidden") is { IsOmitted: false, StaticValue: not null }
        || string.Equals(element.FindAttribute("aria-hidden")?.StaticValue?.Trim(), "true", StringComparison.OrdinalIgnoreCase);

    private static bool MayBeHidden(Element element) => element.FindAttribute("hidden") is { StaticValue: null };

    private static bool Names(Element element, string attribute) => element.FindAttribute(attribute) is { IsOmitted: false } found && (found.StaticValue is not { } value || HasText(value));

    private static bool HasText(string text) => !Html.IsBlank(text);

    private static bool HasName(Element element, RuleContext context) =>
        Names(element, "aria-label") || Names(element, "aria-labelledby") || Names(element, "title") || (element.Tag is "img" or "area" or "input" && Names(element, "alt"))
        || Array.Exists(element.Children, child => child switch
        {
            TextNode text => HasText(text.Chars),
            Mustache mustache => Attributes.Evaluate(mustache) is not { } value || HasText(value),
            Element inner => !IsHidden(inner) && (!context.IsHtml(inner) || inner.Tag.Contains('-') || HasName(inner, context)),
            _ => child is BlockStatement,
        });
}
