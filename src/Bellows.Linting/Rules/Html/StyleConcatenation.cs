namespace Bellows.Linting.Rules;

/// <summary>A style built by concatenation loses its <c>htmlSafe</c> mark, and lets the values in it inject CSS.</summary>
[Rule("style-concatenation", Presets.Recommended | Presets.Recommended5)]
[Example("<div style=\"width: {{@width}}\"></div>", "<div style={{this.safeStyle}}></div>")]
internal sealed class StyleConcatenation : Rule, IChecks<Element>
{
    public override Cues Cues => new(Attributes: "style");

    public void Check(Element node, RuleContext context)
    {
        if (node.FindAttribute("style") is { Value: Concat or Mustache { Name: "concat" } } style)
        {
            context.Report(style, "A concatenated style can have CSS injected. Build it in JavaScript, and mark it with `htmlSafe`.");
        }
    }
}
