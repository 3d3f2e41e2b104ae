namespace Bellows.Linting.Rules;

/// <summary>
/// A bare name may be a property, a helper or a component, and since Ember 4 it is no longer looked up on <c>this</c>. Strict-mode templates
/// are not checked.
/// </summary>
/// <remarks><c>allow</c>: helpers and components that are used without arguments, as names or regular expressions.</remarks>
[Rule("no-implicit-this", Presets.Recommended | Presets.Recommended5)]
[Example("{{title}}", "{{this.title}}")]
internal sealed class NoImplicitThis : Rule, IChecks<PathExpression>
{
    private Predicate<string> _isAllowed = null!;

    public override void Configure(RuleOptions options) => _isAllowed = options.Names("allow");

    public void Check(PathExpression node, RuleContext context)
    {
        if (node.HeadKind != HeadKind.Variable || context.IsStrict || (node.IsCallee && node.Parent is not Mustache { HasArguments: false }))
        {
            return;
        }

        if (node.Original is not ("array" or "concat" or "debugger" or "has-block" or "hasBlock" or "has-block-params" or "hasBlockParams" or "hash" or "input" or "log"
            or "outlet" or "query-params" or "textarea" or "yield" or "unique-id" or "welcome-page" or "rootURL") && !context.IsBound(node) && !_isAllowed(node.Original))
        {
            context.Report(node, $"`{node.Original}` is ambiguous. Write `this.{node.Original}` or `@{node.Original}`, or if it is a helper, add it to this rule's `allow`.");
        }
    }
}
