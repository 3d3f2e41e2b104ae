namespace Bellows.Linting.Rules;

/// <summary><c>mut</c> takes one argument and ignores the rest.</summary>
[Rule("no-extra-mut-helper-argument", Presets.Recommended | Presets.Recommended5)]
[Example("<Toggle @onClick={{fn (mut this.open true)}} />", "<Toggle @onClick={{fn (mut this.open) true}} />")]
internal sealed class NoExtraMutHelperArgument : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "mut");

    public void Check(CallNode node, RuleContext context)
    {
        if (node is SubExpression { Params.Length: not 1 } && context.Calls(node, "mut"))
        {
            context.Report(node, "`mut` takes exactly one argument. Pass a value with `(fn (mut name) value)`.");
        }
    }
}
