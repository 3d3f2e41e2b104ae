namespace Bellows.Linting.Rules;

/// <summary>Access keys collide with the shortcuts of browsers and screen readers.</summary>
[Rule("no-accesskey-attribute", Presets.Recommended | Presets.Recommended5 | Presets.A11y, Fixes = true)]
[Example("<button type=\"button\" accesskey=\"s\"></button>", "<button type=\"button\"></button>")]
internal sealed class NoAccesskeyAttribute : Rule, IChecks<Element>
{
    public override Cues Cues => new(Attributes: "accesskey");

    public void Check(Element node, RuleContext context)
    {
        if (node.FindAttribute("accesskey") is { } key)
        {
            context.Report(key, "An access key can collide with a screen reader's shortcuts. Remove it.", Fix.Remove(key, context));
        }
    }
}
