namespace Bellows.Linting.Rules;

/// <summary>Inline styles are hard to override and are blocked by a strict content security policy.</summary>
/// <remarks><c>allowDynamicStyles</c> allows <c>style={{...}}</c>. It is on for <c>true</c>, and off in an object that leaves it out.</remarks>
[Rule("no-inline-styles", Presets.Recommended | Presets.Recommended5)]
[Example("<div style=\"color: red\"></div>", "<div class=\"warning\"></div>")]
internal sealed class NoInlineStyles : Rule, IChecks<Element>
{
    private bool _allowsDynamic;

    public override Cues Cues => new(Attributes: "style");

    public override void Configure(RuleOptions options) => _allowsDynamic = options.Flag("allowDynamicStyles", !options.IsObject);

    public void Check(Element node, RuleContext context)
    {
        if (node.FindAttribute("style") is { } style && !(_allowsDynamic && style.Value is Mustache))
        {
            context.Report(style, "An inline style is hard to override. Use a class.");
        }
    }
}
