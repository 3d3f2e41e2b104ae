namespace Bellows.Linting.Rules;

/// <summary><c>aria-hidden</c> on <c>&lt;body&gt;</c> hides the whole page from assistive technology.</summary>
[Rule("no-aria-hidden-body", Presets.Recommended | Presets.Recommended5 | Presets.A11y, Fixes = true)]
[Example("<body aria-hidden=\"true\"></body>", "<body></body>")]
internal sealed class NoAriaHiddenBody : Rule, IChecks<Element>
{
    public override Cues Cues => new(Tags: "body");

    public void Check(Element node, RuleContext context)
    {
        if (context.IsHtml(node, "body") && node.FindAttribute("aria-hidden") is { } hidden)
        {
            context.Report(node, "`aria-hidden` here hides the whole page from screen readers. Remove it.", Fix.Remove(hidden, context));
        }
    }
}
