using System.Text.RegularExpressions;

namespace Bellows.Codemods.Support;

internal enum TemplateRole
{
    Unknown,
    Component,
    Route,
}

/// <summary>What a template file is for, by Ember's conventions.</summary>
/// <param name="Script">The component's class, or the route's controller.</param>
/// <param name="Route">The route's own script.</param>
/// <param name="Stem">Where the template belongs once it is a module, without an extension.</param>
internal sealed partial record TemplateHome(TemplateRole Role, string Stem, string? Script = null, string? Route = null, bool IsColocated = false)
{
    public static TemplateHome Of(ProjectIndex index, string template)
    {
        var (project, stem) = (index.Project, template[..template.LastIndexOf('.')]);
        var parts = TreeAndName().Match(stem[project.App.Root.Length..]);
        var (tree, name) = (project.App.Root + parts.Groups[1].Value, parts.Groups[2].Value);
        var isComponent = ("/" + name).Contains("/components/", StringComparison.Ordinal);
        if (name.StartsWith("templates/components/", StringComparison.Ordinal) && name["templates/".Length..] is var component)
        {
            var script = ScriptAt($"{tree}/{component}") ?? ScriptAt($"{tree}/{component}/index") ?? ScriptAt($"{tree}/{component}/component") ?? FromAddon(component);
            return new(script is null && index.ImportersOf(template).Any() ? TemplateRole.Unknown : TemplateRole.Component, $"{tree}/{component}", script);
        }

        if (name.StartsWith("templates/", StringComparison.Ordinal) && name["templates/".Length..] is var route)
        {
            var isPartial = Path.GetFileName(name)[0] is '-' or '_' || route.StartsWith("partials/", StringComparison.Ordinal);
            return isPartial ? new(TemplateRole.Unknown, stem) : new(TemplateRole.Route, stem, ScriptAt($"{tree}/controllers/{route}") ?? FromAddon($"controllers/{route}"), ScriptAt($"{tree}/routes/{route}"));
        }

        if (name.EndsWith("/template", StringComparison.Ordinal) && ScriptAt(stem) is null && stem[..^"template".Length] is var pod)
        {
            return isComponent || ScriptAt(pod + "component") is not null
                ? new(TemplateRole.Component, pod + "component", ScriptAt(pod + "component"))
                : new(TemplateRole.Route, stem, ScriptAt(pod + "controller"), ScriptAt(pod + "route"));
        }

        return isComponent ? new(TemplateRole.Component, stem, ScriptAt(stem), IsColocated: true) : new(TemplateRole.Unknown, stem);

        string? ScriptAt(string path) => ((string[])[path + ".js", path + ".ts", path + ".gjs", path + ".gts"]).FirstOrDefault(project.Disk.IsFile);

        string? FromAddon(string module) => project.AppTree.Find(module) is { } file && !file.EndsWith(".hbs", StringComparison.Ordinal) ? file : null;
    }

    [GeneratedRegex("^(.*?/(?:app|addon|src))/(.*)$")]
    private static partial Regex TreeAndName();
}
