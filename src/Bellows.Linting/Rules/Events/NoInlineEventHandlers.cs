namespace Bellows.Linting.Rules;

/// <summary>An event attribute replaces other handlers, and as text it is blocked by a strict content security policy.</summary>
[Rule("no-inline-event-handlers")]
[Example("<button type=\"button\" onclick=\"save()\"></button>", "<button type=\"button\" {{on \"click\" this.save}}></button>")]
internal sealed class NoInlineEventHandlers : Rule, IChecks<AttributeNode>
{
    private const string Events = "blur change click dblclick error focus input keydown keypress keyup load mousedown mousemove mouseout mouseover mouseup scroll submit";

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node.Name is ['o' or 'O', 'n' or 'N', .. var name] && Aria.Lists(Events, name.ToLowerInvariant()))
        {
            context.Report(node, $"`{node.Name}` replaces any other handler of that event. Use the `on` modifier.");
        }
    }
}
