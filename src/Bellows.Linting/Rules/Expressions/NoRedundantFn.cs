namespace Bellows.Linting.Rules;

/// <summary><c>fn</c> with nothing to bind returns a function that does the same as its argument.</summary>
[Rule("no-redundant-fn", Presets.Recommended | Presets.Recommended5, Fixes = true)]
[Example("<Form @onSave={{fn this.save}} />", "<Form @onSave={{this.save}} />")]
internal sealed class NoRedundantFn : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "fn");

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache or SubExpression && node.Params is [PathExpression function] && node.IsHelper("fn"))
        {
            var fix = node.Hash is [] && node.Parent is not (ContentParent or Concat) ? Fix.Replace(node is Mustache ? node.Inside : node.Span, context.TextOf(function)) : null;
            context.Report(node, "`fn` binds nothing here. Pass the function itself.", fix);
        }
    }
}
