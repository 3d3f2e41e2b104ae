namespace Bellows.Linting.Rules;

/// <summary>An element has room for one <c>onclick</c>, and Ember does not manage it.</summary>
/// <remarks><c>requireActionHelper</c> (false): report only those whose value is <c>{{action}}</c>.</remarks>
[Rule("no-element-event-actions")]
[Example("<button type=\"button\" onclick={{this.save}}></button>", "<button type=\"button\" {{on \"click\" this.save}}></button>")]
internal sealed class NoElementEventActions : Rule, IChecks<AttributeNode>
{
    private bool _onlyActions;

    public override void Configure(RuleOptions options) => (options.RejectsUnknownKeys, _onlyActions) = (true, options.Flag("requireActionHelper"));

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node is { Name: ['o' or 'O', 'n' or 'N', _, ..], Value: Mustache value } && (!_onlyActions || value.Name == "action"))
        {
            context.Report(node, $"`{node.Name}` replaces any other handler of that event. Use the `on` modifier.");
        }
    }
}
