namespace Bellows.Linting.Rules;

/// <summary>Roles such as <c>button</c> and <c>tab</c> flatten what they hold, so elements with a meaning lose it there.</summary>
/// <remarks><c>additionalNonSemanticTags</c>: more tags to allow.</remarks>
[Rule("require-presentational-children", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<div role=\"button\"><h2>Open</h2></div>", "<div role=\"button\"><span>Open</span></div>")]
internal sealed class RequirePresentationalChildren : Rule, IChecks<Element>
{
    private string[] _allowed = [];

    public override Cues Cues => new(Attributes: "role");

    public override void Configure(RuleOptions options) => _allowed = options.Texts("additionalNonSemanticTags") ?? [];

    public void Check(Element node, RuleContext context)
    {
        if (node.TextOf("role") is ("button" or "checkbox" or "img" or "meter" or "menuitemcheckbox" or "menuitemradio" or "option"
            or "progressbar" or "radio" or "scrollbar" or "separator" or "slider" or "switch" or "tab") and var role && node.Tag != "svg")
        {
            CheckContent(node, role, context);
        }
    }

    private void CheckContent(TemplateNode parent, string role, RuleContext context)
    {
        foreach (var child in parent.Content)
        {
            if (child is Element element && !element.Tag.StartsWith(':') && element.TextOf("role") != "presentation" && !_allowed.Contains(element.Tag)
                && !Aria.Lists("span div basefont big blink center font marquee s spacer strike tt u", element.Tag))
            {
                context.Report(element, $"<{element.Tag}> loses its meaning inside the role `{role}`. Move it out, or use a <span>.");
            }

            CheckContent(child, role, context);
        }
    }
}
