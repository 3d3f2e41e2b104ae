namespace Bellows.Linting.Rules;

/// <summary><c>list.[0]</c> is a Handlebars oddity that few readers and tools know.</summary>
[Rule("no-obscure-array-access", Presets.Recommended | Presets.Recommended5, Fixes = true)]
[Example("{{@list.[0].name}}", "{{get @list \"0.name\"}}")]
internal sealed class NoObscureArrayAccess : Rule, IChecks<PathExpression>
{
    public override Cues Cues => new(PathParts: "0* 1* 2* 3* 4* 5* 6* 7* 8* 9*");

    public void Check(PathExpression node, RuleContext context)
    {
        if (node.Tail.Length > 0 && Array.FindIndex(node.Tail, name => name != "" && !name.AsSpan().ContainsAnyExceptInRange('0', '9')) is >= 0 and var index)
        {
            context.Report(node, "An index in a path is a syntax that few know. Use `get`.", PathRewrites.ToGet(node, index, node.Tail[index..], context), node.Original);
        }
    }
}
