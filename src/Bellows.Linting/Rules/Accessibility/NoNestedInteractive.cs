namespace Bellows.Linting.Rules;

/// <summary>With a control inside a control, browsers and screen readers disagree on which one is operated.</summary>
/// <remarks><c>additionalInteractiveTags</c>, <c>ignoredTags</c>, <c>ignoreTabindex</c> and <c>ignoreUsemapAttribute</c>.</remarks>
[Rule("no-nested-interactive", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<a href=\"/\"><button type=\"button\">Go</button></a>", "<a href=\"/\">Go</a>")]
internal sealed class NoNestedInteractive : Rule, IChecks<Element>
{
    private Interactivity _options = null!;

    public override Cues Cues => _options.Cues;

    public override void Configure(RuleOptions options) => _options = new Interactivity(options);

    public void Check(Element node, RuleContext context)
    {
        if (_options.Judge(node) is not { } kind)
        {
            return;
        }

        var state = context.State<Nesting>();
        if (state.Outer is not { } outer || !outer.Span.Contains(node.Span))
        {
            (state.Outer, state.Labelled) = (kind == Interactivity.Tabindex ? null : node, default);
        }
        else if (outer.Tag == "label" && state.Labelled.Contains(node.Span))
        {
            context.Report(node.Span, outer.Span, "A <label> labels only its first control. Give this one its own label.");
        }
        else if (outer.Tag == "label")
        {
            state.Labelled = Branches.Around(node).Span;
        }
        else if (!(outer.TextOf("role") == "menuitem" && node.TextOf("role") == "menuitem")
            && !(outer.Tag == "details" && node.Tag == "summary" && Array.Find(outer.Children, child => !child.IsBlankText) == node))
        {
            context.Report(node, $"This is {kind} inside the interactive <{outer.Tag}>, so it is unclear which one a user operates. Move it out.");
        }
    }

    private sealed class Nesting
    {
        public Element? Outer { get; set; }

        /// <summary>The branch in which the open label already has its control.</summary>
        public TextSpan Labelled { get; set; }
    }
}
