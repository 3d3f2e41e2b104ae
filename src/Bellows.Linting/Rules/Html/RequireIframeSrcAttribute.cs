namespace Bellows.Linting.Rules;

/// <summary>A frame without <c>src</c> shares the page's origin and escapes the <c>frame-src</c> policy.</summary>
[Rule("require-iframe-src-attribute", Fixes = true)]
[Example("<iframe title=\"Map\"></iframe>", "<iframe title=\"Map\" src=\"about:blank\"></iframe>")]
internal sealed class RequireIframeSrcAttribute : Rule, IChecks<Element>
{
    public void Check(Element node, RuleContext context)
    {
        if (context.IsHtml(node, "iframe") && !node.Has("src"))
        {
            context.Report(node, "A frame without `src` escapes the `frame-src` policy. Give it one.", Fix.AddAttribute(node, "src=\"about:blank\"", context));
        }
    }
}
