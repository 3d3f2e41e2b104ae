namespace Bellows.Linting.Rules;

/// <summary>An argument named like a classic component's event method silently replaces that method.</summary>
/// <remarks><c>ignore</c>: for each component, the names to allow, without <c>@</c>.</remarks>
[Rule("no-passed-in-event-handlers", Presets.Recommended | Presets.Recommended5)]
[Example("<Card @click={{this.open}} />", "<Card @onClick={{this.open}} />")]
internal sealed class NoPassedInEventHandlers : Rule, IChecks<AttributeNode>, IChecks<CallNode>
{
    private Dictionary<string, string[]> _ignored = [];

    public override Cues Cues => new(Attributes: "@*", Keys: "*");

    public override void Configure(RuleOptions options)
    {
        _ignored = options.TextsByName("ignore");
        if (_ignored.Values.SelectMany(names => names).FirstOrDefault(name => name.StartsWith('@')) is { } wrong)
        {
            options.Fail($"`ignore` takes names without `@`; write `{wrong[1..]}`");
        }
    }

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node.IsArgument && IsEvent(node.Name.AsSpan(1)) && node.Parent is Element { Tag: not ("Input" or "Textarea") } element)
        {
            Check(node, element.Tag, node.Name[1..], context);
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        foreach (var pair in node.Hash)
        {
            if (IsEvent(pair.Key) && node is Mustache { Name: not ("input" or "textarea") })
            {
                Check(pair, node.Name ?? "", pair.Key, context);
            }
        }
    }

    private static bool IsEvent(ReadOnlySpan<char> name) => name is "touchStart" or "touchMove" or "touchEnd" or "touchCancel" or "keyDown" or "keyUp" or "keyPress"
        or "mouseDown" or "mouseUp" or "contextMenu" or "click" or "doubleClick" or "focusIn" or "focusOut" or "submit" or "change" or "input"
        or "dragStart" or "drag" or "dragEnter" or "dragLeave" or "dragOver" or "dragEnd" or "drop";

    private void Check(TemplateNode node, string component, string name, RuleContext context)
    {
        if (!_ignored.TryGetValue(component, out var names) || !names.Contains(name))
        {
            context.Report(node, $"Passing `{name}` replaces the component's own event method. Use the `on` modifier, or another name.");
        }
    }
}
