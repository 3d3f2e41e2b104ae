namespace Bellows.Linting.Rules;

/// <summary><c>{{#with}}</c> was removed in Ember 4.</summary>
[Rule("no-with", Presets.Recommended | Presets.Recommended5)]
[Example("{{#with @user as |user|}}{{user.name}}{{/with}}", "{{#let @user as |user|}}{{user.name}}{{/let}}")]
internal sealed class NoWith : Rule, IChecks<CallNode>
{
    public override Cues Cues => new(Callees: "with");

    public void Check(CallNode node, RuleContext context)
    {
        if (node is BlockStatement && context.Calls(node, "with"))
        {
            context.Report(node, "`with` was removed in Ember 4. Use `let`, and `if` where the value may be empty.");
        }
    }
}
