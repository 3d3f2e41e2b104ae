using System.Text;
using System.Text.Json.Nodes;
using Bellows.Linting.Configuration;
using Bellows.Linting.Plugins;
using Bellows.Workspace.Configuration;

namespace Bellows.Linting.Reporters;

/// <summary>Hands the results to a formatter that is written for ember-template-lint.</summary>
internal static class CustomReporter
{
    /// <summary>Returns the extension that the formatter wants for its files, or null if it printed by itself.</summary>
    public static string? Write(LintReport report, LintConfig config, LintHost host, TextWriter output, TextWriter console)
    {
        var options = report.Options;
        var files = report.Files.Select(file => KeyValuePair.Create<string, JsonNode?>(file.Path, WithCounts([file], new JsonObject
        {
            ["filePath"] = file.Path,
            ["messages"] = new JsonArray([.. file.Findings.Select(finding => JsonNode.Parse(JsonReporter.Append(new StringBuilder(), finding, file.Path).ToString()))]),
        })));
        var details = new JsonObject
        {
            ["name"] = options.Format,
            ["results"] = WithCounts(report.Files, new JsonObject { ["files"] = new JsonObject(files) }),
            ["todoInfo"] = new JsonObject
            {
                ["added"] = report.TodoChanges.Added,
                ["removed"] = report.TodoChanges.Removed,
                ["todoConfig"] = new JsonObject { ["daysToDecay"] = new JsonObject { ["warn"] = report.Decay.Warn, ["error"] = report.Decay.Error } },
            },
            ["options"] = new JsonObject
            {
                ["printFullPath"] = options.PrintsFullPaths,
                ["includeTodo"] = options.IncludesTodos,
                ["isInteractive"] = options.UsesColor,
                ["outputFile"] = options.OutputFile,
                ["quiet"] = options.IsQuiet,
                ["updateTodo"] = options.UpdatesTodos,
                ["verbose"] = options.IsVerbose,
                ["hasResultData"] = report.HasResults,
                ["config"] = config.Describe(""),
                ["workingDirectory"] = options.WorkingDirectory,
            },
        };
        var answer = host.Ask("format", details, console);
        output.Write(answer?["text"]?.Text is { } text ? text + (options.OutputFile is null ? "\n" : "") : "");
        return answer?["extension"]?.Text;
    }

    private static JsonObject WithCounts(List<FileResult> files, JsonObject target)
    {
        foreach (var (name, severity) in new[] { ("Error", Severity.Error), ("Warning", Severity.Warning), ("Todo", Severity.Todo) })
        {
            target[$"{name.ToLowerInvariant()}Count"] = LintReport.Count(files, severity);
            target[$"fixable{name}Count"] = LintReport.Count(files, severity, onlyFixable: true);
        }

        return target;
    }
}
