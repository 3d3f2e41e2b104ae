namespace Bellows.Linting.Rules;

/// <summary>Named blocks are spelled one way. The fix renames the block here, so its callers must be renamed too.</summary>
/// <remarks><c>"camelCase"</c> (the default) or <c>"kebab-case"</c>.</remarks>
[Rule("require-valid-named-block-naming-format", Presets.Recommended | Presets.Recommended5, Fixes = true)]
[Example("{{yield to=\"page-header\"}}", "{{yield to=\"pageHeader\"}}")]
internal sealed class RequireValidNamedBlockNamingFormat : Rule, IChecks<CallNode>
{
    private bool _isKebab;

    public override Cues Cues => new(Callees: "yield has-block has-block-params");

    public override void Configure(RuleOptions options) => _isKebab = options.Choice(null, "camelCase", "kebab-case") == "kebab-case";

    public void Check(CallNode node, RuleContext context)
    {
        var place = node.Name switch
        {
            "yield" when node is Mustache => node.FindPair("to"),
            "has-block" or "has-block-params" when node is Mustache or SubExpression => node.FirstParam,
            _ => null,
        };
        if (((place as HashPair)?.Value ?? place) is StringLiteral name && (_isKebab ? Names.Dasherize(name.Value) : Names.Camelize(name.Value)) is var wanted && wanted != name.Value)
        {
            context.Report(place!, $"This block's name is not in the project's style. Write `{wanted}`, here and in its callers.", Quoting.ReplaceValue(name, wanted));
        }
    }
}
