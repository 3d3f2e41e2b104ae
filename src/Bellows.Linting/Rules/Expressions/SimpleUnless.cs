namespace Bellows.Linting.Rules;

/// <summary><c>unless</c> with an <c>else</c> or a complex condition is a double negative.</summary>
/// <remarks><c>maxHelpers</c> (1; -1 for no limit); <c>allowlist</c> and <c>denylist</c>, lists of helpers.</remarks>
[Rule("simple-unless", Presets.Recommended | Presets.Recommended5, Fixes = true)]
[Example("{{#unless @open}}Closed{{else}}Open{{/unless}}", "{{#if @open}}Open{{else}}Closed{{/if}}")]
internal sealed class SimpleUnless : Rule, IChecks<CallNode>
{
    private string[] _allowed = [];
    private string[] _denied = [];
    private int _maxHelpers;

    public override Cues Cues => new(Callees: "unless", Forms: Forms.Branching);

    public override void Configure(RuleOptions options) => (_allowed, _denied, _maxHelpers) = (options.Texts("allowlist") ?? [], options.Texts("denylist") ?? [], options.Number("maxHelpers", 1));

    public void Check(CallNode node, RuleContext context)
    {
        if (node is BlockStatement { Name: "unless", Inverse: { } inverse } block)
        {
            var elseIf = inverse.Children is [CallNode { Name: "if" } first, ..] ? first : null;
            var fix = elseIf is null ? Conditions.SwapBranches(node, context)?.And(Conditions.SwapKeyword(node, context)) : null;
            context.Report(block.Program, "`else` after `unless` is a double negative. Use `if`.", fix, elseIf is null ? "{{else}}" : $"{{{{else if {Quoting.Original(elseIf.FirstParam)}}}}}");
        }
        else if (node is BlockStatement { Inverse.Children: [BlockStatement { IsChained: true, Name: "unless" } chained] })
        {
            context.Report(chained, "`else unless` is a double negative. Use `else if`.", source: "{{else unless ...");
        }
        else if (node is { IsStatement: true, Name: "unless", Params: [SubExpression condition, ..] })
        {
            CheckHelpers(node, condition, context);
        }
    }

    private static Fix? ToIf(CallNode call, SubExpression condition, RuleContext context) => (condition switch
    {
        { Name: "not", Params: [var only] } => Fix.Replace(condition, context.TextOf(only)),
        { Name: "not" } when context.CanCall("or", call) => Fix.Replace(condition.Callee, "or"),
        _ => context.CanCall("not", call) ? Fix.Replace(condition, $"(not {context.TextOf(condition)})") : null,
    })?.And(Conditions.SwapKeyword(call, context));

    private void CheckHelpers(CallNode call, SubExpression condition, RuleContext context)
    {
        var helpers = call.Params.OfType<SubExpression>().ToList();
        for (var i = 0; i < helpers.Count; i++)
        {
            var helper = helpers[i];
            helpers.AddRange(helper.Params.OfType<SubExpression>());
            string?[] problems =
            [
                _maxHelpers >= 0 && i >= _maxHelpers ? $"more helpers than {_maxHelpers}" : null,
                _allowed.Length > 0 && !_allowed.Contains(helper.Name) ? $"helpers other than {string.Join(", ", _allowed)}" : null,
                _denied.Contains(helper.Name) ? $"`{helper.Name}`" : null,
            ];
            foreach (var problem in problems.OfType<string>())
            {
                context.Report(helper, $"`unless` with {problem} is hard to follow. Use `if`.", ToIf(call, condition, context), $"{{{{unless {(i > 0 ? "(... " : "")}({helper.Name} ...");
            }
        }
    }
}
