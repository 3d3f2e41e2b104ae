namespace Bellows.Linting.Rules;

/// <summary>Before Ember 3.25, a value cannot be invoked as a helper or modifier.</summary>
[Rule("no-dynamic-subexpression-invocations")]
[Example("<Card @total={{this.sum 1 2}} />", "<Card @total={{sum 1 2}} />")]
internal sealed class NoDynamicSubexpressionInvocations : Rule, IChecks<CallNode>
{
    public void Check(CallNode node, RuleContext context)
    {
        if (node is SubExpression or Modifier or Mustache { Parent: not ContentParent, Params.Length: > 0 }
            && node.Callee is PathExpression path && (path.Tail.Length > 0 || path.HeadKind == HeadKind.Argument || node.DeclarerOf(path.Head) is not null))
        {
            context.Report(node, $"`{path.Original}` is a value, which old versions of Ember cannot invoke. Use a named helper or modifier, or `fn`.");
        }
    }
}
