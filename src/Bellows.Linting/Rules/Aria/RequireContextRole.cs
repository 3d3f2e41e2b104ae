namespace Bellows.Linting.Rules;

/// <summary>Some roles mean something only directly inside an element with a certain role.</summary>
[Rule("require-context-role", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<div><div role=\"tab\"></div></div>", "<div role=\"tablist\"><div role=\"tab\"></div></div>")]
internal sealed class RequireContextRole : Rule, IChecks<Element>
{
    public override Cues Cues => new(Attributes: "role");

    public void Check(Element node, RuleContext context)
    {
        if (node.FindAttribute("role") is not { Text: { } role } attribute || ParentsOf(role) is not { } parents || node.Has("aria-hidden"))
        {
            return;
        }

        var parent = node.Closest(outer => outer.Has("aria-hidden") || (!outer.Tag.StartsWith(':') && outer.TextOf("role") is not ("presentation" or "none")));
        if (parent is not null && !parent.Has("aria-hidden") && !Aria.Lists(parents, parent.TextOf("role")))
        {
            context.Report(attribute, $"`{role}` means nothing on its own. Put it directly inside a {parents.Replace(" ", " or ")}.");
        }
    }

    private static string? ParentsOf(string role) => role switch
    {
        "cell" or "columnheader" or "gridcell" => "row",
        "rowheader" => "grid row",
        "listitem" => "group list",
        "menuitem" or "menuitemradio" => "group menu menubar",
        "menuitemcheckbox" => "menu menubar",
        "option" => "listbox",
        "row" => "grid rowgroup table treegrid",
        "rowgroup" => "grid table treegrid",
        "tab" => "tablist",
        "treeitem" => "group tree",
        _ => null,
    };
}
