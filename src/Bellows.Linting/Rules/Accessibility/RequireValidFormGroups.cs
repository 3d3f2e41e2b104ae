namespace Bellows.Linting.Rules;

/// <summary>Inputs that belong together need a <c>&lt;fieldset&gt;</c>, or <c>role="group"</c> with <c>aria-labelledby</c>.</summary>
[Rule("require-valid-form-groups")]
[Example("<div><input id=\"a\"><input id=\"b\"></div>", "<fieldset><legend>Size</legend><input id=\"a\"><input id=\"b\"></fieldset>")]
internal sealed class RequireValidFormGroups : Rule, IChecks<Element>
{
    public void Check(Element node, RuleContext context)
    {
        if (context.IsHtml(node, "input") && node.Parent is Element parent && Array.Exists(parent.Children, child => child != node && child is Element { Tag: "input" })
            && node.Closest(outer => outer.Tag is "fieldset" or "legend" || (outer.TextOf("role") == "group" && outer.Has("aria-labelledby"))) is null)
        {
            context.Report(node, "Nothing tells a screen reader that these inputs belong together. Put them in a <fieldset>.");
        }
    }
}
