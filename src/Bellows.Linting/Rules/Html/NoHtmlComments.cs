namespace Bellows.Linting.Rules;

/// <summary>An HTML comment is sent to every visitor and ends up in the DOM.</summary>
[Rule("no-html-comments", Presets.Recommended | Presets.Recommended5, Fixes = true)]
[Example("<!-- note -->", "{{!-- note --}}")]
internal sealed class NoHtmlComments : Rule, IChecks<HtmlComment>
{
    public void Check(HtmlComment node, RuleContext context)
    {
        if (node.Value.AsSpan().Trim().StartsWith("template-lint "))
        {
            return;
        }

        var text = context.Text[(node.Span.Start + "<!--".Length)..Math.Max(node.Span.Start + "<!--".Length, node.Span.End - "-->".Length)];
        var fix = text.Contains("--}}", StringComparison.Ordinal) || text.Contains("--~}}", StringComparison.Ordinal) ? null : Fix.Replace(node, "{{!--" + text + "--}}");
        context.Report(node, "An HTML comment is sent to every visitor. Use `{{! ... }}`.", fix, $"<!--{node.Value}-->", $"{{{{!{node.Value}}}}}");
    }
}
