using System.Reflection;
using Bellows.Linting.Engine;
using Bellows.Linting.Rules;

namespace Bellows.Tests.Linting.Rules;

public sealed class ExampleTests
{
    public static TheoryData<string> Names => [.. RuleCatalog.All.Select(rule => rule.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_rule_does_what_its_example_shows(string name)
    {
        var rule = RuleCatalog.Find(name)!;
        var example = rule.Create().GetType().GetCustomAttribute<ExampleAttribute>()!;
        using var folder = new TemporaryFolder();
        var path = example.Beside is [var beside, var text] ? Path.Join(Path.GetDirectoryName(folder.Write(beside, text)), Path.GetFileName(example.File)) : example.File;
        var linter = TestLinter.For(name, example.Options, path);
        Assert.Equal([name], linter.Check(example.Wrong).Select(finding => finding.Rule).Distinct());
        Assert.Empty(linter.Check(example.Right).Select(finding => finding.Message));
        Assert.Equal(rule.Fixes ? example.Right : example.Wrong, linter.Fix(example.Wrong));
    }

    [Fact]
    public void The_catalog_has_every_rule_as_its_file_declares_it()
    {
        var declared = typeof(Rule).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Rule))).Select(type => type.GetCustomAttribute<RuleAttribute>()!);
        Assert.Equal(declared.Select(rule => (rule.Name, rule.Presets, rule.Fixes)).Order(), RuleCatalog.All.Select(rule => (rule.Name, rule.Presets, rule.Fixes)).Order());
    }
}
