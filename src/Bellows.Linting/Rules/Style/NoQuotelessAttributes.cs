namespace Bellows.Linting.Rules;

/// <summary>An unquoted value is text, though <c>@size=3</c> or <c>@open=false</c> looks like something else.</summary>
[Rule("no-quoteless-attributes", Presets.Recommended | Presets.Recommended5, Fixes = true)]
[Example("<div role=note></div>", "<div role=\"note\"></div>")]
internal sealed class NoQuotelessAttributes : Rule, IChecks<AttributeNode>
{
    public override Cues Cues => new(Forms: Forms.Unquoted);

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node is { Value: TextNode text, Quote: '\0', IsValueless: false })
        {
            var quote = text.Chars.Contains('"') ? '\'' : '"';
            context.Report(node, "An unquoted value is text, whatever it looks like. Put it in quotes or curlies.", text.Chars.Contains(quote) ? null : Fix.Replace(text, quote + context.TextOf(text) + quote));
        }
    }
}
