namespace Bellows.Linting.Rules;

/// <summary>
/// <c>&lt;Input&gt;</c>, <c>&lt;Textarea&gt;</c> and <c>&lt;LinkTo&gt;</c> ignore arguments that they do not know. Their old arguments for
/// attributes and events are fixed.
/// </summary>
[Rule("no-unknown-arguments-for-builtin-components", Presets.Recommended | Presets.Recommended5, Fixes = true)]
[Example("<Input @placeholder=\"Name\" />", "<Input placeholder=\"Name\" />")]
internal sealed class NoUnknownArgumentsForBuiltinComponents : Rule, IChecks<Element>
{
    public override Cues Cues => new(Tags: "Input Textarea LinkTo", Forms: Forms.Imported);

    public void Check(Element node, RuleContext context)
    {
        if (context.BuiltInComponent(node) is { } component)
        {
            Check(node, component, context);
        }
    }

    // Apart, so that its closures are not allocated for every element.
    private static void Check(Element node, string component, RuleContext context)
    {
        var known = BuiltInArguments.Current(component);
        foreach (var argument in node.Attributes.Where(attribute => attribute.IsArgument && !known.Contains(attribute.Name)))
        {
            var (attribute, eventName) = (BuiltInArguments.AttributeFor(component, argument.Name[1..]), BuiltInArguments.EventFor(component, argument.Name[1..]));
            var advice = attribute is not null ? $"Use the attribute `{attribute}`."
                : eventName is not null ? $"Use `{{{{on \"{eventName}\" ...}}}}`."
                : Suggestions.Closest(argument.Name, known) is { } close ? $"Did you mean `{close}`?" : "Remove it.";
            var fix = attribute is not null && !node.Has(attribute) && argument.Name is not ("@isVisible" or "@classNameBindings") ? Fix.Replace(argument.NameSpan, attribute)
                : eventName is not null && argument.Value is Mustache handler && context.CanCall("on", node) ? Fix.Replace(argument, Listen(eventName, handler, context))
                : null;
            context.Report(argument, $"<{node.Tag}> ignores `{argument.Name}`. {advice}", fix, argument.Name);
        }

        string[] rivals = component == "LinkTo" ? ["@model", "@models"] : component == "Input" ? ["@checked", "@value"] : [];
        foreach (var name in rivals.All(rival => node.Has(rival)) ? rivals : [])
        {
            context.Report(node.FindAttribute(name)!, $"<{node.Tag}> cannot take both `{rivals[0]}` and `{rivals[1]}`. Keep one.", source: name);
        }

        if (component == "LinkTo" && !Array.Exists(node.Attributes, attribute => attribute.Name is "@route" or "@query" or "@model" or "@models"))
        {
            context.Report(node.Span with { Start = node.TagSpan.Start }, "This link leads nowhere. Pass `@route`, `@model`, `@models` or `@query`.", source: node.Tag);
        }
    }

    private static string Listen(string eventName, Mustache handler, RuleContext context) =>
        $"{{{{on \"{eventName}\" {(handler.HasArguments ? $"({context.TextOf(handler.Inside)})" : context.TextOf(handler.Callee))}}}}}";
}
