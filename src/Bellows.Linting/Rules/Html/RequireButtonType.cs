namespace Bellows.Linting.Rules;

/// <summary>A button without a valid type submits its form, which is rarely what was meant. The fix keeps what the button does in this template.</summary>
[Rule("require-button-type", Presets.Recommended | Presets.Recommended5, Fixes = true)]
[Example("<button>Close</button>", "<button type=\"button\">Close</button>")]
internal sealed class RequireButtonType : Rule, IChecks<Element>
{
    public override Cues Cues => new(Tags: "button");

    public void Check(Element node, RuleContext context)
    {
        if (context.IsHtml(node, "button") && node.FindAttribute("type") is var type and (null or { Text: not (null or "button" or "submit" or "reset") }))
        {
            var wanted = node.Has("form") || node.Closest(outer => outer.Tag == "form") is not null ? "type=\"submit\"" : "type=\"button\"";
            var fix = type is null ? Fix.AddAttribute(node, wanted, context) : Fix.Replace(type, wanted);
            context.Report(node, "This button has no valid type, so it submits any form around it. Say `button`, `submit` or `reset`.", fix);
        }
    }
}
