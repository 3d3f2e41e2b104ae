namespace Bellows.Linting.Rules;

/// <summary>A void element such as <c>&lt;br&gt;</c> is closed with or without a slash. This keeps to one way.</summary>
/// <remarks><c>"require"</c> asks for the slash.</remarks>
[Rule("self-closing-void-elements", Presets.Stylistic, Fixes = true)]
[Example("<br />", "<br>")]
internal sealed class SelfClosingVoidElements : Rule, IChecks<Element>
{
    private bool _requiresSlash;

    public override void Configure(RuleOptions options) => _requiresSlash = options.Choice(null, "require") is not null;

    public void Check(Element node, RuleContext context)
    {
        if (node.IsSelfClosing == _requiresSlash || !Element.IsVoidTag(node.Tag))
        {
            return;
        }

        var end = node.Span.End - (node.IsSelfClosing ? "/>" : ">").Length;
        var kept = context.SkipSpaceBack(end);
        var isOnOwnLine = context.Text.AsSpan(kept..end).Contains('\n');
        var fix = Fix.Replace(new TextSpan(isOnOwnLine ? end : kept, node.Span.End), !_requiresSlash ? ">" : isOnOwnLine ? "/>" : " />");
        var message = _requiresSlash ? "This project closes void elements with a slash. Add it." : "A void element needs no slash. Remove it.";
        context.Report(node, message, fix, suggestion: context.Text[node.Span.Start..end] + (_requiresSlash ? "/>" : ">"));
    }
}
