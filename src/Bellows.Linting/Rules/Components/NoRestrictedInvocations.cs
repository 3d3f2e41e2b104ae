using System.Text.Json.Nodes;
using Bellows.Workspace.Configuration;

namespace Bellows.Linting.Rules;

/// <summary>Forbids the components, helpers and modifiers that a project is moving away from.</summary>
/// <remarks>a list of names in kebab case, or of objects with <c>names</c> and a <c>message</c>.</remarks>
[Rule("no-restricted-invocations")]
[Example("<OldButton />", "<NewButton />", Options = "[\"old-button\"]")]
internal sealed class NoRestrictedInvocations : Rule, IChecks<Element>, IChecks<CallNode>
{
    private readonly Dictionary<string, List<string?>> _messagesByName = [];

    public override void Configure(RuleOptions options)
    {
        foreach (var item in options.Raw(null) as JsonArray ?? [])
        {
            var names = item?.Text is { } only ? [only] : item?.Member("message")?.Text is { Length: > 0 } ? item.Member("names")?.Texts : null;
            if (names is null or [] || names.Any(name => name == "" || name != Names.Dasherize(name)))
            {
                options.Fail($"{item?.ToJsonString()} must be a name in kebab case, or an object with such `names` and a `message`");
            }

            foreach (var name in names ?? [])
            {
                _messagesByName.TryAdd(name, []);
                _messagesByName[name].Add(item!.Member("message")?.Text);
            }
        }

        if (_messagesByName.Count == 0)
        {
            options.Fail("it needs a list of names to forbid");
        }
    }

    public void Check(Element node, RuleContext context) => Check(node, Names.Dasherize(node.Tag), node.Tag, context);

    public void Check(CallNode node, RuleContext context) => Check(node, node.Name == "component" && node.FirstParam is { } first ? first.NameOrString : node.Name, node.Name, context);

    private void Check(TemplateNode node, string? name, string? written, RuleContext context)
    {
        if (name is not null && _messagesByName.TryGetValue(name, out var messages) && node.DeclarerOf(written!.Split('.')[0]) is null)
        {
            foreach (var message in messages)
            {
                context.Report(node, message ?? $"This project forbids `{name}`. Use its replacement.");
            }
        }
    }
}
