namespace Bellows.Linting.Rules;

/// <summary>
/// In a <c>&lt;template&gt;</c> tag, every name must be a block param, a JavaScript binding or one of Ember's keywords. Anything else fails the
/// build.
/// </summary>
[Rule("no-undefined-names")]
[Example(
    "<template><PriceTag /></template>",
    "import PriceTag from './price-tag';\n<template><PriceTag /></template>",
    File = "app/components/example.gjs")]
internal sealed class NoUndefinedNames : Rule, IChecks<Element>, IChecks<PathExpression>
{
    public void Check(Element node, RuleContext context)
    {
        if (context.IsStrict && (char.IsUpper(node.Tag[0]) || node.Tag.Contains('.')) && node.Head is not ("this" or ['@' or ':', ..]))
        {
            CheckName(node.Head, node.TagSpan.Start, node, context);
        }
    }

    public void Check(PathExpression node, RuleContext context)
    {
        if (context.IsStrict && node.HeadKind == HeadKind.Variable)
        {
            CheckName(node.Head, node.Span.Start, node, context);
        }
    }

    private static void CheckName(string name, int start, TemplateNode node, RuleContext context)
    {
        if (!context.IsBound(name, node) && !StrictNames.IsProvided(name, context.File))
        {
            var advice = StrictNames.ModuleOf(name) is { } module ? $"Add `import {{ {name} }} from '{module}';`." : "Import or declare it, or write `this.` or `@` before it.";
            context.Report(new TextSpan(start, start + name.Length), $"`{name}` is not in scope, so the template cannot be built. {advice}");
        }
    }
}
