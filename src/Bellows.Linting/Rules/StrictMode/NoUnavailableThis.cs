namespace Bellows.Linting.Rules;

/// <summary>A <c>&lt;template&gt;</c> outside a class or a function has no <c>this</c>.</summary>
[Rule("no-unavailable-this")]
[Example("<template>{{this.title}}</template>", "<template>{{@title}}</template>", File = "app/components/example.gjs")]
internal sealed class NoUnavailableThis : Rule, IChecks<PathExpression>
{
    public void Check(PathExpression node, RuleContext context)
    {
        if (node.HeadKind == HeadKind.This && context.Site.Script is { HasThis: false })
        {
            context.Report(node, "This template is not in a class, so it has no `this`. Use an `@argument`.");
        }
    }
}
