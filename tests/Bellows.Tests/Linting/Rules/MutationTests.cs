namespace Bellows.Tests.Linting.Rules;

public sealed class MutationTests
{
    [Fact]
    public void No_rule_throws_on_mangled_examples_and_fixes_parse_and_settle()
    {
        foreach (var (round, text) in MangledExamples.ThatParse(20_000).Index())
        {
            var (path, source) = round % 4 == 0 ? ("a.gjs", $"  <template>{text}</template>") : ("app/components/a.hbs", text);
            var error = Record.Exception(() => AssertSettles(new TestLinter(MangledExamples.AllRules, path), source));
            Assert.True(error is null, $"{source}\n{error}");
        }
    }

    private static void AssertSettles(TestLinter linter, string source)
    {
        var once = linter.Fix(source);
        Assert.DoesNotContain(linter.Check(once), finding => finding.Rule is null);
        Assert.Equal(once, linter.Fix(once));
    }
}
