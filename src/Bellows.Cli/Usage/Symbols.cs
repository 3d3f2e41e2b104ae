using System.CommandLine;
using System.CommandLine.Completions;

namespace Bellows.Cli.Usage;

/// <summary>What help, errors and completion all ask about commands and options.</summary>
internal static class Symbols
{
    /// <summary>Such as <c>bellows codemod run</c>.</summary>
    public static string FullName(this Command command) => command.Parents.FirstOrDefault() is Command parent ? $"{parent.FullName()} {command.Name}" : "bellows";

    /// <summary>Its own, and those that it inherits.</summary>
    public static IEnumerable<Option> AllOptions(this Command command) =>
        command.Options.Concat(command.Parents.OfType<Command>().SelectMany(AllOptions).Where(option => option.Recursive));

    public static bool TakesValue(this Option option) => option.Arity.MaximumNumberOfValues > 0 && option.ValueType != typeof(bool);

    /// <summary>The only values that it takes, or none if it takes any.</summary>
    public static string[] Choices(this Symbol symbol) => [.. symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label)];
}
