namespace Bellows.Linting.Rules;

/// <summary>A string in curlies is the same as plain text. The fix leaves strings that would read differently as HTML.</summary>
[Rule("no-unnecessary-curly-strings", Presets.Recommended, Fixes = true)]
[Example("<div class={{\"card\"}}>{{\"Hello\"}}</div>", "<div class=\"card\">Hello</div>")]
internal sealed class NoUnnecessaryCurlyStrings : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Forms: Forms.Unusual);

    public void Check(CallNode node, RuleContext context)
    {
        if (node is not Mustache { Callee: StringLiteral literal } mustache)
        {
            return;
        }

        var value = literal.Value;
        var text = node.Parent switch
        {
            _ when !Names.IsPlainText(value) || value.AsSpan().ContainsAny('\r', '\n') || mustache.Strip != default || node.HasArguments => null,
            AttributeNode => Names.AsAttributeValue(literal, context),
            Concat => value.Contains(node.EnclosingAttribute!.Quote) ? null : value,
            _ => value != "" && value == value.Trim() && context.Text[Math.Max(0, node.Span.Start - 1)] is not ('&' or '<') ? value : null,
        };
        context.Report(node, "A string needs no curlies. Write it as text.", text is null ? null : Fix.Replace(node, text));
    }
}
