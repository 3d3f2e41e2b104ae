namespace Bellows.Linting.Rules;

/// <summary><c>{{render}}</c> was removed in Ember 3.</summary>
[Rule("deprecated-render-helper", Presets.Recommended | Presets.Recommended5)]
[Example("{{render \"sidebar\"}}", "<Sidebar />")]
internal sealed class DeprecatedRenderHelper : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "render");

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache { Params.Length: 1 or 2 } && context.Calls(node, "render"))
        {
            var (name, model) = (Quoting.Original(node.Params[0]), node.Params is [_, var second] ? Quoting.Original(second) : null);
            var (written, better) = model is null ? ($"render '{name}'", name) : ($"render '{name}' {model}", $"{name} model={model}");
            context.Report(node, "`render` was removed in Ember 3. Use a component.", source: "{{" + written + "}}", suggestion: "{{" + better + "}}");
        }
    }
}
