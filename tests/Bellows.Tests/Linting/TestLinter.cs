using System.Text.Json.Nodes;
using Bellows.Linting.Engine;
using Bellows.Linting.Rules;
using Bellows.Text;
using Bellows.Workspace.Files;

namespace Bellows.Tests.Linting;

/// <summary>Runs rules over a text that is in no file.</summary>
internal sealed class TestLinter(RuleSet rules, string path)
{
    private static readonly string EmptyProject = Path.Join(Path.GetTempPath(), "bellows-no-such-project");

    public CheckOptions Options { get; init; } = new();

    public static TestLinter For(string rule, string setting = "true", string path = "app/components/example.hbs") => new(Rules((rule, setting)), path);

    public static RuleSet Rules(params IEnumerable<(string Name, string Setting)> rules) => new(
    [
        .. rules.Select(rule => (rule.Name, Setting: RuleSetting.From(JsonNode.Parse(rule.Setting)))).Where(rule => rule.Setting.Severity != Severity.Off)
            .Select(rule => ActiveRule.Create(RuleCatalog.Find(rule.Name)!, rule.Setting, out var problem) ?? throw new InvalidOperationException(problem)),
    ]);

    public List<Finding> Check(string text) => new FileChecker(rules, Options).Check(File(text));

    public string Fix(string text) => new FileFixer(rules, Options).Fix(File(text)).Text;

    private LintFile File(string text) => new(new SourceText(path, text), EmptyProject, new EditorConfig()) { KeepsFixes = true };
}
