namespace Bellows.Linting.Rules;

/// <summary>
/// The <c>action</c> modifier was removed in Ember 6. It also prevents the event's default, so the fix leaves links, form controls and named
/// options alone.
/// </summary>
/// <remarks>a list of tags on which to allow it.</remarks>
[Rule("no-action-modifiers", Fixes = true)]
[Example("<div {{action this.open}}></div>", "<div {{on \"click\" this.open}}></div>")]
internal sealed class NoActionModifiers : Rule, IChecks<CallNode>
{
    private string[] _allowed = [];

    public override void Configure(RuleOptions options) => _allowed = options.Texts(null) ?? [];

    public void Check(CallNode node, RuleContext context)
    {
        if (node is not Modifier { Parent: Element element } || !context.Calls(node, "action") || _allowed.Contains(element.Tag))
        {
            return;
        }

        var hasDefault = element.Tag is "a" or "input" or "label" or "summary" || (element.Tag == "button" && element.TextOf("type") != "button") || !context.IsHtml(element);
        var isFixable = node is { Params: [PathExpression, ..], Hash: [] } && !hasDefault && context.CanCall("on", node) && (node.Params.Length == 1 || context.CanCall("fn", node));
        var arguments = isFixable ? context.Text[node.Params[0].Span.Start..node.Inside.End] : null;
        var fix = arguments is null ? null : Fix.Replace(node.Inside, node.Params.Length == 1 ? $"on \"click\" {arguments}" : $"on \"click\" (fn {arguments})");
        context.Report(node.Span, element.Span, "The `action` modifier was removed in Ember 6. Use `on`.", fix);
    }
}
