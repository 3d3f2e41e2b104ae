namespace Bellows.Linting.Rules;

/// <summary>
/// <c>&lt;Input&gt;</c> and <c>&lt;Textarea&gt;</c> take their type and value as arguments. As attributes they conflict with what the component
/// sets.
/// </summary>
[Rule("builtin-component-arguments", Presets.Recommended | Presets.Recommended5)]
[Example("<Input type=\"email\" />", "<Input @type=\"email\" />")]
internal sealed class BuiltinComponentArguments : Rule, IChecks<AttributeNode>
{
    public override Cues Cues => new(Attributes: "checked type value");

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node is { Name: "checked" or "type" or "value", Parent: Element element } && (context.BuiltInComponent(element), node.Name) is ("Input", _) or ("Textarea", "value"))
        {
            context.Report(node, $"<{element.Tag}> sets `{node.Name}` itself. Pass `@{node.Name}`.");
        }
    }
}
