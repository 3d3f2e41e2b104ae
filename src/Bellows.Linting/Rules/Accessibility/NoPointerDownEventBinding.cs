namespace Bellows.Linting.Rules;

/// <summary>An action on pointer-down cannot be cancelled by moving away before letting go.</summary>
[Rule("no-pointer-down-event-binding", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<button type=\"button\" {{on \"mousedown\" this.buy}}></button>", "<button type=\"button\" {{on \"mouseup\" this.buy}}></button>")]
internal sealed class NoPointerDownEventBinding : Rule, IChecks<AttributeNode>, IChecks<CallNode>
{
    private const string Message = "People cannot back out of an action that runs on pointer-down. Listen for the `up` event or `click`.";

    public override Cues Cues => new(Attributes: "on*", Callees: "action on");

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node.Name.StartsWith("on", StringComparison.Ordinal) && IsDown(node.Name))
        {
            context.Report(node, Message);
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Modifier && (node.Name == "on" ? node.FirstParam : node.Name == "action" ? node.FindPair("on")?.Value : null) is StringLiteral name && IsDown(name.Value))
        {
            context.Report(name, Message);
        }
    }

    private static bool IsDown(string name) => name.ToLowerInvariant() is "mousedown" or "pointerdown" or "onmousedown" or "onpointerdown";
}
