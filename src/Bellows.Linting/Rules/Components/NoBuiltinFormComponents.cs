namespace Bellows.Linting.Rules;

/// <summary><c>&lt;Input&gt;</c> and <c>&lt;Textarea&gt;</c> change their <c>@value</c> behind its owner's back.</summary>
[Rule("no-builtin-form-components", Presets.Recommended)]
[Example("<Input @value={{this.name}} />", "<input value={{this.name}} {{on \"input\" this.rename}}>")]
internal sealed class NoBuiltinFormComponents : Rule, IChecks<Element>
{
    public override Cues Cues => new(Tags: "Input Textarea", Forms: Forms.Imported);

    public void Check(Element node, RuleContext context)
    {
        if (context.BuiltInComponent(node) is "Input" or "Textarea")
        {
            context.Report(node, $"<{node.Tag}> changes its value behind its owner's back. Use the HTML element, with `on`.");
        }
    }
}
