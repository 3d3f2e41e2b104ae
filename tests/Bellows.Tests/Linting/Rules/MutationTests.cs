using System.Reflection;
using Bellows.Linting.Engine;
using Bellows.Linting.Rules;
using Bellows.Syntax.Templates;

namespace Bellows.Tests.Linting.Rules;

public sealed class MutationTests
{
    [Fact]
    public void No_rule_throws_on_mangled_examples_and_fixes_parse_and_settle()
    {
        var examples = RuleCatalog.All.Select(rule => (rule.Name, Example: rule.Create().GetType().GetCustomAttribute<ExampleAttribute>()!)).ToList();
        var rules = TestLinter.Rules(examples.Select(rule => (rule.Name, rule.Example.Options)));
        string[] seeds = [.. examples.Where(rule => rule.Example.File.EndsWith(".hbs", StringComparison.Ordinal)).Select(rule => rule.Example.Wrong)];
        string[] pieces = ["", "", "\n", "\r\n", "\n\n\n", " ", "  \n", "~", "\"\"", "{{a}}", "(a)", " 1", "\\", "{{else}}", "{{else if a}}", "{{! a }}", "=", ".", "@", "/", "&", .. seeds];
        var (random, parsed) = (new Random(1), 0);
        for (var round = 0; round < 20_000; round++)
        {
            var text = seeds[random.Next(seeds.Length)];
            for (var change = random.Next(1, 4); change > 0; change--)
            {
                var at = random.Next(text.Length + 1);
                text = text[..at] + pieces[random.Next(random.Next(4) == 0 ? pieces.Length : pieces.Length - seeds.Length)] + text[Math.Min(text.Length, at + (random.Next(2) * random.Next(8)))..];
            }

            if (TemplateParser.Parse(text).Error is null)
            {
                parsed++;
                var (linter, source) = round % 4 == 0 ? (new TestLinter(rules, "a.gjs"), $"  <template>{text}</template>") : (new TestLinter(rules, "app/components/a.hbs"), text);
                var error = Record.Exception(() => AssertSettles(linter, source));
                Assert.True(error is null, $"{source}\n{error}");
            }
        }

        Assert.InRange(parsed, 2000, 20_000);
    }

    private static void AssertSettles(TestLinter linter, string source)
    {
        var once = linter.Fix(source);
        Assert.DoesNotContain(linter.Check(once), finding => finding.Rule is null);
        Assert.Equal(once, linter.Fix(once));
    }
}
