using System.Text.Json.Nodes;
using Bellows.Linting.Directives;

namespace Bellows.Linting.Plugins;

/// <summary>All that JavaScript needs to run rules over one template: the <c>Job</c> of <c>js/src/lint/run-rules.ts</c>.</summary>
internal static class PluginJob
{
    public static JsonObject Describe(LintFile file, TemplateSite site, RuleSet rules, IEnumerable<int> slots, DirectiveMap? directives) => new()
    {
        ["filePath"] = file.Path,
        ["workingDir"] = file.WorkingDirectory,
        ["start"] = site.Span.Start,
        ["source"] = site.Span.Of(file.Source.Text).ToString(),
        ["columnOffset"] = site.Indentation,
        ["isStrictMode"] = site.Script is not null,
        ["isEmbedded"] = site.IsEmbedded,
        ["tracksUse"] = directives?.TracksUse ?? false,
        ["editorConfig"] = new JsonObject(file.EditorSettings.Select(entry =>
            KeyValuePair.Create<string, JsonNode?>(entry.Key, Workspace.Configuration.ConfigValues.ParseJson(entry.Value, out _) ?? entry.Value))),
        ["rules"] = new JsonArray([.. slots.Select(slot => new JsonObject
        {
            ["name"] = rules.Rules[slot].Name,
            ["stretches"] = new JsonArray([.. (directives?.ChangesFor(slot) ?? []).Prepend((site.Span.Start, null))
                .Select(change => Stretch(change.Offset - site.Span.Start, change.Directive, rules.Rules[slot]))]),
        })]),
    };

    /// <summary>The jobs for a file's templates that parse.</summary>
    public static IEnumerable<(TemplateSite Site, JsonObject Job)> ForFile(LintFile file, RuleSet rules, int slot, CheckOptions options)
    {
        foreach (var site in TemplateSites.Find(file.Source, options.ChecksLiterals, out _))
        {
            if (TemplateParser.Parse(file.Source.Text, site.Span) is { Error: null } template)
            {
                var directives = DirectiveMap.Read(options.ReadsComments ? DirectiveComments.In(template) : [], template, file, rules, options, []);
                yield return (site, Describe(file, site, rules, [slot], directives));
            }
        }
    }

    private static JsonObject Stretch(int from, Directive? directive, ActiveRule rule) => new()
    {
        ["from"] = from,
        ["config"] = (directive?.Replacement ?? rule).Setting.Options?.DeepClone() ?? true,
        ["severity"] = (int)(directive?.Replacement ?? rule).Setting.Severity,
        ["disabledBy"] = directive is { IsOff: true } ? directive.Comment.Span.Start : null,
    };
}
