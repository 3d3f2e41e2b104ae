namespace Bellows.Linting.Rules;

/// <summary>A <c>}}</c> in text is usually what is left of a mustache with a missing brace.</summary>
[Rule("no-unbalanced-curlies", Presets.Recommended | Presets.Recommended5)]
[Example("{@name}}", "{{@name}}")]
internal sealed class NoUnbalancedCurlies : Rule, IChecks<TextNode>
{
    public override Cues Cues => new(NeedsInk: true);

    public void Check(TextNode node, RuleContext context)
    {
        var span = node.ContentSpan;
        if (!node.Value.Span.Contains('}') || !node.Value.Span.Contains("}}", StringComparison.Ordinal) || TemplateParser.Parse(node.Chars).Children is [Mustache, ..])
        {
            return;
        }

        foreach (var line in context.LinesOf(span))
        {
            // Todos record ember-template-lint's column, which is one too far after the first line.
            if (line.Of(context.Text).IndexOf("}}") is >= 0 and var at)
            {
                context.Report(new TextSpan(line.Start + at + (line.Start == span.Start ? 0 : 1), span.End), span, "This `}}` closes nothing, and is shown as text. Add the missing `{`.");
            }
        }
    }
}
