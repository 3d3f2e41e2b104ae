namespace Bellows.Linting.Rules;

/// <summary>Triple curlies insert their value as HTML, which lets an attacker's text run as script.</summary>
[Rule("no-triple-curlies", Presets.Recommended | Presets.Recommended5)]
[Example("{{{@bio}}}", "{{@bio}}")]
internal sealed class NoTripleCurlies : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Forms: Forms.Unusual);

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache { IsTrusting: true })
        {
            context.Report(node, "Triple curlies insert unescaped HTML. Use two, with `htmlSafe` for markup that you trust.", source: "{{{" + Quoting.Original(node.Callee) + "}}}");
        }
    }
}
