namespace Bellows.Linting.Rules;

/// <summary>A <c>&lt;:default&gt;</c> block on its own is the same as plain content.</summary>
[Rule("no-only-default-slot", Fixes = true)]
[Example("<Card><:default>Hello</:default></Card>", "<Card>Hello</Card>")]
internal sealed class NoOnlyDefaultSlot : Rule, IChecks<Element>
{
    public void Check(Element node, RuleContext context)
    {
        if (node is not { Tag: ":default", Parent: Element { Children.Length: 1 } parent })
        {
            return;
        }

        var fix = Fix.Replace(node, node.IsSelfClosing ? "" : context.Text[node.OpenTag.End..node.CloseTag.Start]);
        if (node.BlockParams.Length > 0)
        {
            fix = fix.And(Fix.Insert(context.SkipSpaceBack(parent.OpenTag.End - 1), " " + context.TextOf(node.BlockParamsSpan)));
        }

        context.Report(node, "`<:default>` on its own adds nothing. Put its content directly in the component.", parent.BlockParams is [] && node.Comments is [] ? fix : null);
    }
}
