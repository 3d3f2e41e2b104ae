using System.Reflection;
using Bellows.Linting.Engine;
using Bellows.Linting.Rules;
using Bellows.Syntax.Templates;

namespace Bellows.Tests.Linting.Rules;

/// <summary>The rules' examples with seeded random changes.</summary>
internal static class MangledExamples
{
    private static readonly List<(string Name, ExampleAttribute Example)> Examples =
        [.. RuleCatalog.All.Select(rule => (rule.Name, rule.Create().GetType().GetCustomAttribute<ExampleAttribute>()!))];

    /// <summary>Every rule, with its example's options.</summary>
    public static RuleSet AllRules { get; } = TestLinter.Rules(Examples.Select(rule => (rule.Name, rule.Example.Options)));

    public static List<string> ThatParse(int tries)
    {
        string[] seeds = [.. Examples.Where(rule => rule.Example.File.EndsWith(".hbs", StringComparison.Ordinal)).Select(rule => rule.Example.Wrong)];
        string[] pieces = ["", "", "\n", "\r\n", "\n\n\n", " ", "  \n", "~", "\"\"", "{{a}}", "(a)", " 1", "\\", "{{else}}", "{{else if a}}", "{{! a }}", "=", ".", "@", "/", "&", .. seeds];
        var (random, texts) = (new Random(1), new List<string>());
        for (var round = 0; round < tries; round++)
        {
            var text = seeds[random.Next(seeds.Length)];
            for (var change = random.Next(1, 4); change > 0; change--)
            {
                var at = random.Next(text.Length + 1);
                text = text[..at] + pieces[random.Next(random.Next(4) == 0 ? pieces.Length : pieces.Length - seeds.Length)] + text[Math.Min(text.Length, at + (random.Next(2) * random.Next(8)))..];
            }

            texts.Add(text);
        }

        texts.RemoveAll(text => TemplateParser.Parse(text).Error is not null);
        Assert.InRange(texts.Count, tries / 10, tries);
        return texts;
    }
}
