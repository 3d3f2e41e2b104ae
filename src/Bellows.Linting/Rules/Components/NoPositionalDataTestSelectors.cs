namespace Bellows.Linting.Rules;

/// <summary>A bare <c>data-test-*</c> in curlies is a positional argument, not an attribute.</summary>
[Rule("no-positional-data-test-selectors", Presets.Recommended | Presets.Recommended5, Fixes = true)]
[Example("{{user-card data-test-user}}", "{{user-card data-test-user=true}}")]
internal sealed class NoPositionalDataTestSelectors : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Values: "data-test-*");

    public void Check(CallNode node, RuleContext context)
    {
        if (node.IsStatement && Array.Find(node.Params, param => param is PathExpression path && path.Head.StartsWith("data-test-", StringComparison.Ordinal)) is { } selector
            && !LooseMode.IsBuiltIn(node.Name))
        {
            var fix = selector == node.Params[^1] ? Fix.Insert(selector.Span.End, "=true") : Fix.Remove(selector, context).And(Fix.Insert(node.Params[^1].Span.End, $" {selector.NameOrString}=true"));
            context.Report(node, $"`{selector.NameOrString}` is a positional argument here, not an attribute. Add `=true`.", fix);
        }
    }
}
