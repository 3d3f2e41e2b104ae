namespace Bellows.Linting.Rules;

/// <summary>A plain <c>&lt;style&gt;</c> restyles the whole page while its template is rendered. Say whether that is meant, with <c>global</c> or <c>scoped</c>.</summary>
[Rule("require-style-scope")]
[Example("<style>p { margin: 0; }</style>", "<style scoped>p { margin: 0; }</style>")]
internal sealed class RequireStyleScope : Rule, IChecks<Element>
{
    public void Check(Element node, RuleContext context)
    {
        if (node.Tag == "style" && node.Has("scoped") == node.Has("global"))
        {
            context.Report(node.OpenTag, node.Has("scoped") ? "This <style> is both `scoped` and `global`. Remove one." : "This <style> does not say how far it reaches. Add `scoped` or `global`.");
        }
    }
}
