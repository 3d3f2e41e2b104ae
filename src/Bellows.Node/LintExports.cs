using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Bellows.Linting;
using Bellows.Linting.Engine;
using Bellows.Linting.Plugins;
using Bellows.Linting.Reporters;
using Bellows.Syntax.Templates;
using Bellows.Text;
using Bellows.Workspace;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Node;

internal static class LintExports
{
    public static readonly (string, NativeFunction)[] All =
    [
        ("parseTemplate", ParseTemplate),
        ("planPluginRule", PlanPluginRule),
        ("lintText", LintText),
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

    /// <summary>
    /// From options, a path, its text and the host's replies so far, gives nothing and then the fixed text and the findings.
    /// A call cannot wait for JavaScript, so one that lacks a reply gives the question instead, and is made again.
    /// </summary>
    private static string?[] LintText(string?[] arguments)
    {
        var (given, path) = (JsonElement.Parse(arguments[0]!), arguments[1]!);
        var replies = JsonElement.Parse(arguments[3]!).TextMembers().ToDictionary();
        var options = new LintOptions
        {
            WorkingDirectory = given.Member("workingDir").Text()!,
            ConfigJson = given.Member("config").Text(),
            ConfigPath = given.Member("configPath").Text(),
            SkipsConfigFile = given.Member("configPath").ValueKind == JsonValueKind.False,
            Rules = given.Member("rule").Texts(),
            ReadsComments = given.Member("allowInlineConfig").ValueKind != JsonValueKind.False,
            ReportsUnusedDirectives = given.Member("reportUnusedDisableDirectives") is var flag && flag.Exists() ? flag.IsTrue() : null,
            Fixes = given.Member("fixes").IsTrue(),
        };
        string? unanswered = null;
        using var host = new LintHost(options.WorkingDirectory, TextWriter.Null) { Responder = question => replies.GetValueOrDefault(question) ?? throw new LintException(unanswered = question) };
        try
        {
            var (text, findings) = TextLinter.Lint(options, host, path, arguments[2]!);
            return [null, text, $"[{string.Join(',', findings.Select(finding => JsonReporter.Append(new StringBuilder(), finding, path)))}]"];
        }
        catch (LintException error)
        {
            return [unanswered ?? throw new ProjectException(error.Message)];
        }
    }
}
