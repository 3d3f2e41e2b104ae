namespace Bellows.Linting.Rules;

/// <summary>
/// A negated condition takes longer to read. The fix never turns <c>not (gt a b)</c> into <c>lte a b</c>, since they differ when a value is
/// missing.
/// </summary>
/// <remarks><c>simplifyHelpers</c> (true) also reports a negated comparison or <c>not</c>.</remarks>
[Rule("no-negated-condition", Presets.Recommended | Presets.Recommended5, Fixes = true)]
[Example("{{#if (not @open)}}Closed{{/if}}", "{{#unless @open}}Closed{{/unless}}")]
internal sealed class NoNegatedCondition : Rule, IChecks<CallNode>
{
    private bool _simplifies;

    public override Cues Cues => new(Callees: "if unless");

    public override void Configure(RuleOptions options) => _simplifies = options.Flag("simplifyHelpers", true);

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Modifier || node is not { Name: "if" or "unless", Params: [SubExpression { Name: "not", Params: [var operand] } negation, ..] })
        {
            return;
        }

        var inner = operand is SubExpression { Name: "not" or "eq" or "not-eq" or "gt" or "gte" or "lt" or "lte" } call ? call : null;
        var isExcused = node is BlockStatement { IsChained: true }
            ? !_simplifies || inner is null
            : node.Name == "if" && (node is BlockStatement { Inverse.Children: [BlockStatement { Name: "if" }, ..] } || (operand is SubExpression && (!_simplifies || inner is null)));
        if (isExcused)
        {
            return;
        }

        var hasElse = node is BlockStatement { Inverse: not null } || node.Params.Length == 3;
        var fix = inner is not null && Opposite(inner, context) is { } opposite
            ? Fix.Replace(negation, opposite)
            : (node.Name == "if" && hasElse ? Conditions.SwapBranches(node, context) : Conditions.SwapKeyword(node, context))?.And(Fix.Replace(negation, context.TextOf(operand)));
        context.Report(node, "A negated condition takes longer to read. Turn it around, and drop the `not`.", negation.IsHelper("not") ? fix : null);
    }

    private static string? Opposite(SubExpression call, RuleContext context)
    {
        var name = call.Name switch { "eq" => "not-eq", "not-eq" => "eq", "not" => "or", _ => null };
        return call is { Name: "not", Params: [var only] } ? context.TextOf(only)
            : name is not null && context.CanCall(name, call) ? $"({name}{context.Text[call.Callee.Span.End..call.Span.End]}"
            : null;
    }
}
