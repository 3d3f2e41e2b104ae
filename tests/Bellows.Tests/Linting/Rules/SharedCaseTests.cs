using System.Text.Json.Nodes;

namespace Bellows.Tests.Linting.Rules;

/// <summary>Compares with what ember-template-lint reports and fixes for the cases beside the repository.</summary>
public sealed class SharedCaseTests
{
    private static readonly string CasesPath = Path.GetFullPath(Path.Join(Fixtures.Repository, "../shared/lint-cases.jsonl"));

    [SharedCasesFact]
    public void Findings_and_fixes_are_those_of_the_peer_but_for_the_listed_cases()
    {
        var listed = File.ReadLines(Path.Join(Fixtures.Repository, "tests/Bellows.Tests/Linting/Rules/shared-case-differences.txt"))
            .Where(line => line is not ['#', ..]).SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToHashSet();
        var differences = File.ReadLines(CasesPath).SelectMany((line, index) => Compare(JsonNode.Parse(line)!, index + 1)).ToDictionary();
        var problems = differences.Where(entry => !listed.Contains(entry.Key)).Select(entry => $"{entry.Key} {entry.Value}")
            .Concat(listed.Except(differences.Keys).Select(key => $"{key} no longer differs")).ToList();
        Assert.True(problems is [], string.Join('\n', problems));
    }

    private static IEnumerable<(string Key, string Details)> Compare(JsonNode entry, int number)
    {
        var (rule, setting, text) = ((string)entry["rule"]!, entry["config"]?.ToJsonString() ?? "true", ((string)entry["template"]!).TrimStart('\uFEFF'));
        var linter = TestLinter.For(rule, setting, (string?)entry["file"] ?? "layout.hbs");
        var expected = entry["findings"]!.AsArray().Select(found => $"{found!["line"]}:{found["column"]}-{found["endLine"]}:{found["endColumn"]} {Show((string?)found["source"])}").ToList();
        var actual = linter.Check(text).ConvertAll(found => $"{found.Start.Line}:{found.Start.Column}-{found.End.Line}:{found.End.Column} {Show(found.Source.ToString())}");
        var (wanted, output) = (((string?)entry["fixed"])?.TrimStart('\uFEFF') ?? text, linter.Fix(text));
        Assert.Equal(output, linter.Fix(output));
        if (!expected.Order().SequenceEqual(actual.Order()))
        {
            yield return ($"{number}", $"{rule} {setting} {Show(text)}\n  peer: {string.Join(" | ", expected.Except(actual))}\n  ours: {string.Join(" | ", actual.Except(expected))}");
        }
        else if (wanted != output)
        {
            yield return ($"{number}:fix", $"{rule} {Show(text)}\n  peer: {Show(wanted)}\n  ours: {Show(output)}");
        }
    }

    private static string Show(string? text) => (text ?? "").Replace("\r", "\\r").Replace("\n", "\\n");

    private sealed class SharedCasesFactAttribute : FactAttribute
    {
        public SharedCasesFactAttribute() => Skip = File.Exists(CasesPath) ? null : "The shared cases are absent.";
    }
}
