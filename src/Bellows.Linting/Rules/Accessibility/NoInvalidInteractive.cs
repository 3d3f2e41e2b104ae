namespace Bellows.Linting.Rules;

/// <summary>A mouse or key handler on an element that is not a control cannot be reached by keyboard or screen reader.</summary>
/// <remarks>
/// <c>additionalInteractiveTags</c> and <c>ignoredTags</c>, both lists of tags to allow. <c>ignoreTabindex</c> and <c>ignoreUsemapAttribute</c>
/// are accepted.
/// </remarks>
[Rule("no-invalid-interactive", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<div {{on \"click\" this.open}}></div>", "<button type=\"button\" {{on \"click\" this.open}}></button>")]
internal sealed class NoInvalidInteractive : Rule, IChecks<AttributeNode>, IChecks<CallNode>
{
    private Interactivity _options = null!;

    public override Cues Cues => new(Attributes: "on*", Callees: "action on", Values: "action");

    public override void Configure(RuleOptions options) => _options = new Interactivity(options);

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node is { Value: Mustache value, Parent: Element element } && (node.Name.StartsWith("on", StringComparison.Ordinal) ? node.Name.AsSpan(2) : "") is var name
            && (value.Name == "action" || IsUserEvent(name)) && !IsOwnEvent(element, name))
        {
            Check(element, node, context);
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        if (node is not Modifier { Name: "action" or "on", Parent: Element element })
        {
            return;
        }

        var name = (node.Name == "on" ? node.FirstParam : node.FindPair("on")?.Value)?.StringValue;
        if (!IsOwnEvent(element, name) && (node.Name == "action" || name is null || IsUserEvent(name)))
        {
            Check(element, node, context);
        }
    }

    private static bool IsUserEvent(ReadOnlySpan<char> name) =>
        name is "click" or "dblclick" or "mousedown" or "mousemove" or "mouseover" or "mouseout" or "mouseup" or "keydown" or "keypress" or "keyup";

    private static bool IsOwnEvent(Element element, ReadOnlySpan<char> name) =>
        element.Tag == "form" ? name is "submit" or "reset" or "change" : element.Tag == "img" && name is "error" or "load";

    private void Check(Element element, TemplateNode handler, RuleContext context)
    {
        if (Interactivity.Describe(element) is null && !context.IsComponent(element) && !_options.ExtraTags.Contains(element.Tag) && !_options.IgnoredTags.Contains(element.Tag))
        {
            context.Report(handler.Span, element.Span, $"<{element.Tag}> is not a control, so a keyboard cannot reach this handler. Use a <button>.");
        }
    }
}
