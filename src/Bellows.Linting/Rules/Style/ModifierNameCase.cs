namespace Bellows.Linting.Rules;

/// <summary>Modifiers that are found by name are written in kebab case, like their files. A binding or a property is never renamed.</summary>
[Rule("modifier-name-case", Presets.Stylistic, Fixes = true)]
[Example("<div {{trackClick}}></div>", "<div {{track-click}}></div>")]
internal sealed class ModifierNameCase : Rule, IChecks<CallNode>
{
    public void Check(CallNode node, RuleContext context)
    {
        var name = node is Modifier ? node.Callee : node is SubExpression { Name: "modifier" } ? node.FirstParam as StringLiteral : null;
        if (name?.NameOrString is { } written && Names.Dasherize(written) is var wanted && wanted != written && !(name is PathExpression path && context.Site.Script?.Binds(path.Head) == true))
        {
            var fix = name is StringLiteral literal ? Quoting.ReplaceValue(literal, wanted) : name is PathExpression { IsBare: true } && !context.IsStrict && !context.IsBound(written, node) ? Fix.Replace(name, wanted) : null;
            context.Report(name, $"Modifiers are named like their files. Write `{wanted}`.", fix);
        }
    }
}
