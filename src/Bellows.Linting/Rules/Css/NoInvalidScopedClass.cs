namespace Bellows.Linting.Rules;

/// <summary><c>scoped-class</c> is replaced at build time, so it must be called, with one string literal.</summary>
[Rule("no-invalid-scoped-class")]
[Example("<Card @class={{scoped-class (if @on 'lit')}} />", "<Card @class={{if @on (scoped-class 'lit')}} />")]
internal sealed class NoInvalidScopedClass : Rule, IChecks<CallNode>
{
    public void Check(CallNode node, RuleContext context)
    {
        if (!context.IsScopedClass(node))
        {
            return;
        }

        if (node is not (Mustache or SubExpression))
        {
            context.Report(node.Callee, $"`{node.Name}` gives a class name, so it cannot be a block or a modifier. Use it as a value.");
        }
        else if (node is not { Params: [StringLiteral literal], Hash: [] } || string.IsNullOrWhiteSpace(literal.Value))
        {
            context.Report(node, $"`{node.Name}` is replaced at build time, so it takes one string literal with class names in it. Call it once for each choice.");
        }
    }
}
