namespace Bellows.Linting.Rules;

/// <summary>A template does not update when a <c>let</c> or <c>var</c> that it uses is given a new value.</summary>
[Rule("no-let-reference")]
[Example(
    "let title = 'A';\n<template>{{title}}</template>",
    "const title = 'A';\n<template>{{title}}</template>",
    File = "app/components/example.gjs")]
internal sealed class NoLetReference : Rule, IChecks<Element>, IChecks<PathExpression>
{
    public void Check(Element node, RuleContext context) => CheckName(node.Head, node.TagSpan.Start, node, context);

    public void Check(PathExpression node, RuleContext context) => CheckName(node.Head, node.Span.Start, node, context);

    private static void CheckName(string name, int start, TemplateNode node, RuleContext context)
    {
        if (context.Site.Script?.IsReassignable(name) == true && node.DeclarerOf(name) is null)
        {
            context.Report(new TextSpan(start, start + name.Length), $"The template will not notice when `{name}` changes. Make it a `const`, or a tracked property.");
        }
    }
}
