namespace Bellows.Linting.Rules;

/// <summary><c>attrs</c> was removed in Ember 6.</summary>
[Rule("no-attrs-in-components", Presets.Recommended | Presets.Recommended5)]
[Example("{{attrs.title}}", "{{@title}}", File = "app/templates/components/card.hbs")]
internal sealed class NoAttrsInComponents : Rule, IChecks<PathExpression>
{
    public override Cues Cues => new(PathParts: "attrs @attrs");

    public void Check(PathExpression node, RuleContext context)
    {
        if (node.FirstName is "attrs" && !context.IsBound(node) && IsComponent(context.File.Path))
        {
            context.Report(node, "`attrs` was removed in Ember 6. Use `@name`.");
        }
    }

    private static bool IsComponent(string path) =>
        path.Contains("templates/components") || path.Contains("ui/components") || path.Contains("-components/")
        || (path.IndexOf("components/", StringComparison.Ordinal) is >= 0 and var at && path[(at + "components/".Length)..].Contains("/template"));
}
