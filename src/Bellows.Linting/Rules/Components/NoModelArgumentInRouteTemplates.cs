namespace Bellows.Linting.Rules;

/// <summary><c>@model</c> can change to the next route's model while a route is being left. <c>this.model</c> does not.</summary>
[Rule("no-model-argument-in-route-templates", Fixes = true)]
[Example("{{@model.title}}", "{{this.model.title}}", File = "app/templates/post.hbs")]
internal sealed class NoModelArgumentInRouteTemplates : Rule, IChecks<PathExpression>
{
    public void Check(PathExpression node, RuleContext context)
    {
        if (node.Head == "@model" && LooseMode.IsRouteTemplate(context.File.RelativePath))
        {
            var fix = context.IsStrict || node.Parent is BlockStatement && node.IsCallee ? null : Fix.Replace(node, "this." + context.TextOf(node)[1..]);
            context.Report(node, "`@model` can be the next route's model during a transition. Use `this.model`.", fix);
        }
    }
}
