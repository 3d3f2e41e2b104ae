namespace Bellows.Linting.Rules;

/// <summary>A mustache with arguments is already a call.</summary>
[Rule("no-unnecessary-curly-parens", Presets.Recommended, Fixes = true)]
[Example("{{(concat @a @b)}}", "{{concat @a @b}}")]
internal sealed class NoUnnecessaryCurlyParens : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Forms: Forms.Unusual);

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache { Callee: SubExpression { HasArguments: true } call })
        {
            // Without parentheses, `component` and `helper` would invoke what they now pass on.;
            var isFixable = !node.HasArguments && !(call.Name is "helper" or "component" && node.Parent is ContentParent);
            context.Report(node, "A mustache with arguments is already a call. Remove the parentheses.", isFixable ? Fix.Replace(call, context.TextOf(call.Inside)) : null);
        }
    }
}
