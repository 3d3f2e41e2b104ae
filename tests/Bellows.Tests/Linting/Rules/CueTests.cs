using Bellows.Linting.Engine;

namespace Bellows.Tests.Linting.Rules;

public sealed class CueTests
{
    // Under a comment that gives a rule options, every rule gets every node.
    private const string WithoutCues = "{{! template-lint-configure no-log true }}\n";
    private const string WithCues = "{{! an ordinary comment of that length. }}\n";

    [Fact]
    public void Cues_hide_no_finding_in_mangled_examples_or_the_corpus()
    {
        var linter = new TestLinter(MangledExamples.AllRules, "app/components/a.hbs");
        var corpus = Directory.EnumerateFiles(Fixtures.Corpus, "*.hbs", SearchOption.AllDirectories).Select(File.ReadAllText);
        foreach (var text in MangledExamples.ThatParse(20_000).Concat(corpus).Where(text => !text.Contains("template-lint", StringComparison.Ordinal)))
        {
            Assert.Equal(Places(linter.Check(WithoutCues + text)), Places(linter.Check(WithCues + text)));
        }
    }

    [Theory]
    [InlineData("no-forbidden-elements", "[\"x-y\"]", "<x-y></x-y>")]
    [InlineData("no-invalid-link-text", "{\"linkComponents\": [\"Go\"]}", "<Go>more</Go>")]
    [InlineData("table-groups", "{\"allowed-table-components\": [\"my-table\"]}", "<MyTable><tr></tr></MyTable>")]
    public void Options_add_cues_in_the_config_and_in_a_comment(string rule, string setting, string text)
    {
        Assert.Empty(TestLinter.For(rule).Check(text));
        Assert.Equal(rule, Assert.Single(TestLinter.For(rule, setting).Check(text)).Rule);
        Assert.Equal(rule, Assert.Single(TestLinter.For(rule).Check($"{{{{! template-lint-configure {rule} {setting} }}}}{text}")).Rule);
    }

    private static IEnumerable<string> Places(List<Finding> findings) =>
        findings.Where(finding => finding.Start.Line > 1).Select(finding => $"{finding.Rule} {finding.Start} {finding.End}");
}
