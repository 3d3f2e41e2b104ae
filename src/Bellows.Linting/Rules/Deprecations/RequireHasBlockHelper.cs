namespace Bellows.Linting.Rules;

/// <summary><c>hasBlock</c> and <c>hasBlockParams</c> were removed in Ember 4.</summary>
[Rule("require-has-block-helper", Presets.Recommended | Presets.Recommended5, Fixes = true)]
[Example("{{#if hasBlock}}{{yield}}{{/if}}", "{{#if (has-block)}}{{yield}}{{/if}}")]
internal sealed class RequireHasBlockHelper : Rule, IChecks<PathExpression>
{
    public override Cues Cues => new(PathParts: "hasBlock hasBlockParams");

    public void Check(PathExpression node, RuleContext context)
    {
        if (node is { IsBare: true, Head: "hasBlock" or "hasBlockParams" } && !context.IsBound(node))
        {
            var name = Names.Dasherize(node.Head);
            var fix = node.IsCallee ? Fix.RenameCallee((CallNode)node.Parent!, name, context) : Fix.Replace(node, $"({name})");
            context.Report(node, $"`{node.Head}` was removed in Ember 4. Use `({name})`.", fix);
        }
    }
}
