namespace Bellows.Linting.Rules;

/// <summary>A component whose name is fixed can be invoked directly.</summary>
[Rule("no-unnecessary-component-helper", Presets.Recommended | Presets.Recommended5, Fixes = true)]
[Example("{{component \"user-card\" name=@name}}", "{{user-card name=@name}}")]
internal sealed class NoUnnecessaryComponentHelper : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "component");

    public void Check(CallNode node, RuleContext context)
    {
        if (!node.IsStatement || !context.Calls(node, "component") || node.FirstParam is not StringLiteral { Value: var name } literal || name.Contains('@') || node.Parent is not ContentParent)
        {
            return;
        }

        var isPlainName = name is [>= 'a' and <= 'z', ..] and not ("this" or "else" or "yield" or "true" or "false" or "null" or "undefined") && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '/');
        var isFixable = isPlainName && !context.IsStrict && node.DeclarerOf(name) is null && (!LooseMode.IsBuiltIn(name) || name is "input" or "textarea" or "link-to");
        context.Report(node, "This component's name is fixed, so `component` adds nothing. Invoke it directly.", isFixable ? Fix.RenameCallee(node, name, context).And(Fix.Remove(literal, context)) : null);
    }
}
