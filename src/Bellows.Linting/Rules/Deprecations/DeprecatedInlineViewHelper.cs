namespace Bellows.Linting.Rules;

/// <summary>Views were removed in Ember 2.</summary>
[Rule("deprecated-inline-view-helper", Presets.Recommended | Presets.Recommended5)]
[Example("{{view \"user-card\"}}", "<UserCard />")]
internal sealed class DeprecatedInlineViewHelper : Rule, IChecks<AttributeNode>, IChecks<CallNode>
{
    private const string Message = "Views were removed in Ember 2. Use a component.";

    public override Cues Cues => new(Callees: "view", Values: "view");

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node is { Value: Mustache value, Parent: Element element } && IsOfView(value.Callee, context))
        {
            Report(element, $"<{element.Tag} {node.Name}={{{{", value.Callee, $"}}}}></{element.Tag}>", context);
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache { Callee: PathExpression { FirstName: "view" } path })
        {
            if (node is { Params: [var name], Parent: not AttributeNode } && IsOfView(path, context))
            {
                context.Report(node, Message, source: $"{{{{view '{Quoting.Original(name)}'}}}}", suggestion: "{{" + Quoting.Original(name) + "}}");
            }
            else if (node.Parent is not AttributeNode && IsOfView(path, context))
            {
                Report(node, "{{", path, "}}", context);
            }

            return;
        }

        foreach (var pair in node.Hash)
        {
            if (node.IsStatement && IsOfView(pair.Value, context) && pair.Key != "to" && node.Name != "yield")
            {
                var isBlock = node is BlockStatement;
                Report(pair, $"{{{{{(isBlock ? "#" : "")}{node.Name} {pair.Key}=", pair.Value, isBlock ? $"}}}}{{{{/{node.Name}}}}}" : "}}", context);
            }
        }
    }

    private static bool IsOfView(TemplateNode node, RuleContext context) => node is PathExpression { Head: "view" } path && !context.IsBound(path);

    private static void Report(TemplateNode node, string before, TemplateNode path, string after, RuleContext context) =>
        context.Report(node, Message, source: before + path.NameOrString + after, suggestion: before + path.NameOrString!.Replace("view.", "") + after);
}
