namespace Bellows.Linting.Rules;

/// <summary><c>mut</c> changes a value from the template, where the change is hard to find.</summary>
/// <remarks><c>setterAlternative</c>: the helper to recommend instead.</remarks>
[Rule("no-mut-helper")]
[Example("<Toggle @onChange={{fn (mut this.open)}} />", "<Toggle @onChange={{this.setOpen}} />")]
internal sealed class NoMutHelper : Rule, IChecks<CallNode>
{
    private string _message = "";

    public override void Configure(RuleOptions options) =>
        _message = $"`mut` hides where a value changes. Use an action{(options.Text("setterAlternative") is { } setter ? $" or {setter}" : "")}.";

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache or SubExpression && context.Calls(node, "mut"))
        {
            context.Report(node, _message);
        }
    }
}
