namespace Bellows.Linting.Rules;

/// <summary>Rewrites of <c>if</c> and <c>unless</c> that keep their meaning.</summary>
internal static class Conditions
{
    public static Fix SwapKeyword(CallNode call, RuleContext context) => Fix.RenameCallee(call, call.Name == "if" ? "unless" : "if", context);

    /// <summary>Null where a <c>~</c> or a chain ties a branch to its place.</summary>
    public static Fix? SwapBranches(CallNode call, RuleContext context) => call switch
    {
        BlockStatement { Inverse: { IsChained: false } inverse, IsChained: false } block
            when block.OpenStrip.Close == block.InverseStrip.Close && block.InverseStrip.Open == block.CloseStrip.Open => Swap(block.Program, inverse, context),
        not BlockStatement and { Params: [_, var first, var second] } => Swap(first, second, context),
        _ => null,
    };

    private static Fix Swap(TemplateNode a, TemplateNode b, RuleContext context) => Fix.Replace(a, context.TextOf(b)).And(Fix.Replace(b, context.TextOf(a)));
}
