namespace Bellows.Linting.Rules;

/// <summary>A template reads its arguments as <c>@name</c>, which also works without a class.</summary>
[Rule("no-args-paths", Presets.Recommended | Presets.Recommended5)]
[Example("{{this.args.title}}", "{{@title}}")]
internal sealed class NoArgsPaths : Rule, IChecks<PathExpression>
{
    public override Cues Cues => new(PathParts: "args");

    public void Check(PathExpression node, RuleContext context)
    {
        if (node.FirstName is "args" && node.IsDeep && node.HeadKind != HeadKind.Argument && !context.IsBound("args", node))
        {
            context.Report(node, $"This reaches an argument through the class. Use `@{node.Original[(node.Original.IndexOf("args.", StringComparison.Ordinal) + "args.".Length)..]}`.");
        }
    }
}
