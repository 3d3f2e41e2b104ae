using System.CommandLine;
using Bellows.Linting.Rules;
using Bellows.Scaffolding.Generators;

namespace Bellows.Cli.Usage;

/// <summary>What could stand at the end of an unfinished command line. Where there is nothing, the shell offers files.</summary>
internal static class Completions
{
    public static IEnumerable<(string Word, string? Description)> For(Command command, IEnumerable<string> before, string typed)
    {
        Option? awaiting = null;
        var arguments = 0;
        foreach (var word in before)
        {
            if (awaiting is not null)
            {
                awaiting = null;
            }
            else if (word.StartsWith('-'))
            {
                awaiting = ValueOption(command, word);
            }
            else if (command.Subcommands.FirstOrDefault(inner => inner.Name == word || inner.Aliases.Contains(word)) is { } inner)
            {
                command = inner;
            }
            else
            {
                arguments++;
            }
        }

        var all = awaiting is not null ? Values(command, awaiting, "")
            : typed.Split('=') is [var name, _] && ValueOption(command, name) is { } joined ? Values(command, joined, name + "=")
            : typed.StartsWith('-') ? command.AllOptions().Select(option => (option.Name, option.Description))
            : command.Arguments.ElementAtOrDefault(arguments) is { } argument ? Values(command, argument, "")
            : command.Subcommands.Select(inner => (inner.Name, inner.Description));
        return all.Where(entry => entry.Item1.StartsWith(typed, StringComparison.Ordinal));
    }

    private static Option? ValueOption(Command command, string name) => command.Options.FirstOrDefault(option => option.TakesValue() && (option.Name == name || option.Aliases.Contains(name)));

    /// <summary>The open lists are here, and not on their options, so that no run of those commands pays for them.</summary>
    private static IEnumerable<(string, string?)> Values(Command command, Symbol symbol, string prefix)
    {
        IEnumerable<string> values = (command.Name, symbol.Name) switch
        {
            ("lint", "--explain" or "--rule") => RuleCatalog.All.Select(rule => rule.Name),
            ("lint", "--format") => ["pretty", "json", "sarif", "github", "kakoune", "multi"],
            ("build", "--mode") => ["production", "development", "test"],
            ("generate" or "destroy", "TYPE") => Generator.Types,
            _ => symbol.Choices(),
        };
        return values.Select(value => (prefix + value, (string?)null));
    }
}
