using System.Text.Json.Nodes;
using Bellows.Linting.Engine;
using Bellows.Linting.Plugins;
using Bellows.Syntax.Templates;
using Bellows.Text;
using Bellows.Workspace.Files;

namespace Bellows.Node;

internal static class LintExports
{
    public static readonly (string, NativeFunction)[] All =
    [
        ("parseTemplate", ParseTemplate),
        ("planPluginRule", PlanPluginRule),
    ];

    /// <summary>Gives the tree, or nothing and then the error and its offset.</summary>
    private static string?[] ParseTemplate(string?[] arguments)
    {
        var template = TemplateParser.Parse(arguments[0] ?? "");
        return template.Error is { } error ? [null, error.Help is null ? error.Message : $"{error.Message}; {error.Help}", $"{error.Span.Start}"] : [GlimmerJson.Write(template)];
    }

    /// <summary>From a path, its text, a rule's name and its setting, gives a job for each template.</summary>
    private static string?[] PlanPluginRule(string?[] arguments)
    {
        var file = new LintFile(new SourceText(arguments[0]!, arguments[1]!), Environment.CurrentDirectory, new EditorConfig());
        var rule = new ActiveRule(arguments[2]!, RuleSetting.From(JsonNode.Parse(arguments[3]!)));
        return rule.Setting.Severity == Severity.Off ? [] : [.. PluginJob.ForFile(file, new RuleSet([rule]), 0, new CheckOptions()).Select(entry => entry.Job.ToJsonString())];
    }
}
