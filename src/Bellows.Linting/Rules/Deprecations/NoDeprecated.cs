using Bellows.Linting.Declarations;

namespace Bellows.Linting.Rules;

/// <summary>
/// A name or an <c>@argument</c> whose declaration has a <c>@deprecated</c> tag is going away. Only <c>&lt;template&gt;</c> tags are checked, and
/// declarations are followed without a type checker: <c>docs/lint.md</c> says how far.
/// </summary>
[Rule("no-deprecated")]
[Example("import { OldCard } from './cards';\n<template><OldCard /></template>", "import { Card } from './cards';\n<template><Card /></template>",
    File = "app/components/example.gjs", Beside = ["cards.js", "/** @deprecated Use Card. */\nexport class OldCard {}\nexport class Card {}"])]
internal sealed class NoDeprecated : Rule, IChecks<Element>, IChecks<PathExpression>
{
    public void Check(Element node, RuleContext context)
    {
        if (context.IsStrict && context.Site.Script!.Binds(node.Head) && CheckPath(node.Tag.Split('.'), node.TagSpan.Start, node, context) is { } component)
        {
            foreach (var attribute in node.Attributes.Where(attribute => attribute.Name.StartsWith('@')))
            {
                Report(attribute.Span, attribute.Name, component.DeprecatedArguments.GetValueOrDefault(attribute.Name[1..]), context);
            }
        }
    }

    public void Check(PathExpression node, RuleContext context)
    {
        if (context.IsStrict && node.HeadKind == HeadKind.Variable)
        {
            CheckPath([node.Head, .. node.Tail], node.Span.Start, node, context);
        }
    }

    /// <summary>Returns the declaration that the whole path names.</summary>
    private static Declaration? CheckPath(string[] path, int start, TemplateNode node, RuleContext context)
    {
        if (node.DeclarerOf(path[0]) is not null || context.Site.Script!.BindingOf(path[0]) is not { } binding)
        {
            return null;
        }

        var (declaration, end) = (DeclaredModules.Around(context).Find(binding), start - 1);
        for (var i = 0; i < path.Length && declaration is not null; i++)
        {
            declaration = i == 0 ? declaration : declaration.Target?.Namespace?.Export(path[i]);
            end += path[i].Length + 1;
            Report(new TextSpan(start, end), context.Text[start..end], declaration?.Deprecation, context);
        }

        return declaration?.Target;
    }

    private static void Report(TextSpan span, string name, string? reason, RuleContext context)
    {
        if (reason is not null)
        {
            context.Report(span, $"`{name}` is deprecated, so it may be removed. {(reason == "" ? "Look for what replaces it." : reason)}");
        }
    }
}
