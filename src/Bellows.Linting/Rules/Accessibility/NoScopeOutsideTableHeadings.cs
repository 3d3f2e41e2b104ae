namespace Bellows.Linting.Rules;

/// <summary><c>scope</c> has a meaning only on <c>&lt;th&gt;</c>.</summary>
[Rule("no-scope-outside-table-headings", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<td scope=\"row\"></td>", "<th scope=\"row\"></th>")]
internal sealed class NoScopeOutsideTableHeadings : Rule, IChecks<Element>
{
    public override Cues Cues => new(Attributes: "scope");

    public void Check(Element node, RuleContext context)
    {
        if (node.Has("scope") && node.Tag != "th" && Aria.IsHtmlTag(node.Tag) && context.IsHtml(node))
        {
            context.Report(node, "`scope` works only on <th>. Remove it, or use a <th>.");
        }
    }
}
