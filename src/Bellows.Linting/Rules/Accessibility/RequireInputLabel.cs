namespace Bellows.Linting.Rules;

/// <summary>
/// A form control needs exactly one label: a <c>&lt;label&gt;</c> around it, an <c>id</c> for one, <c>aria-label</c> or <c>aria-labelledby</c>.
/// </summary>
/// <remarks><c>labelTags</c>: more tags that label, as names or regular expressions.</remarks>
[Rule("require-input-label", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<input>", "<label>Name <input></label>")]
internal sealed class RequireInputLabel : Rule, IChecks<Element>, IChecks<CallNode>
{
    private const string Unlabelled = "This control has no label, so a screen reader cannot say what it is for. Add a <label>.";

    private Predicate<string> _isLabelTag = null!;

    public override Cues Cues => new(Tags: "input textarea select Input Textarea", Callees: "input textarea");

    public override void Configure(RuleOptions options) => _isLabelTag = options.Names("labelTags");

    public void Check(Element node, RuleContext context)
    {
        if (!(node.Tag is "input" or "textarea" or "select" ? context.IsHtml(node) : node.Tag is "Input" or "Textarea" && !context.IsStrict)
            || node.Has("...attributes") || node.TextOf("type") == "hidden")
        {
            return;
        }

        var isInLabel = IsInLabel(node);
        var labels = node.Attributes.Count(attribute => attribute.Name is "id" or "aria-label" or "aria-labelledby") + (isInLabel ? 1 : 0);
        if (labels != 1 && !(isInLabel && node.Has("id")))
        {
            context.Report(node, labels == 0 ? Unlabelled : "This control is labelled in several ways, and only one is announced. Keep one.");
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache && (context.Calls(node, "input") || context.Calls(node, "textarea"))
            && node.FindPair("id") is null && node.FindPair("type")?.Value.StringValue != "hidden" && !IsInLabel(node))
        {
            context.Report(node, Unlabelled);
        }
    }

    private bool IsInLabel(TemplateNode node) => node.Closest(outer => outer.Tag == "label" || _isLabelTag(outer.Tag)) is { Tag: not "label" } or { Children.Length: > 1 };
}
