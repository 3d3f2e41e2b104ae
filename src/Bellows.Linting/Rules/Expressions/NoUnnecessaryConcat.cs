namespace Bellows.Linting.Rules;

/// <summary>Quotes around a lone mustache only turn its value into text. The fix drops them where that changes nothing.</summary>
[Rule("no-unnecessary-concat", Presets.Stylistic, Fixes = true)]
[Example("<div class=\"{{@kind}}\"></div>", "<div class={{@kind}}></div>")]
internal sealed class NoUnnecessaryConcat : Rule, IChecks<AttributeNode>
{
    public void Check(AttributeNode node, RuleContext context)
    {
        if (node.Value is Concat { Parts: [Mustache only] })
        {
            var isText = node.Name is "class" or "id" or "for" or "name" or "title" or "alt" or "href" or "src" or "placeholder" or "aria-label" || YieldsText(only);
            context.Report(node.Value, "Quotes around a lone mustache only turn its value into text. Remove them.", isText ? Fix.Replace(node.Value, context.TextOf(only)) : null);
        }
    }

    private static bool YieldsText(TemplateNode node) => node switch
    {
        CallNode { Name: "if" or "unless", Params: [_, var first, var second] } => YieldsText(first) && YieldsText(second),
        CallNode call => call is { Name: "concat" or "t", HasArguments: true } or { Callee: StringLiteral },
        _ => node is StringLiteral,
    };
}
