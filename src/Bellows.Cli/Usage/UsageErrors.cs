using System.CommandLine;
using System.CommandLine.Parsing;
using Bellows.Text;

namespace Bellows.Cli.Usage;

/// <summary>Says what is wrong with a command line, and what was probably meant.</summary>
internal static class UsageErrors
{
    /// <summary>Null if the line can run.</summary>
    public static string? In(ParseResult line)
    {
        var command = line.CommandResult.Command;

        if (command.Name != "lint" && EmptyPath(line) is { } empty)
        {
            return Problem($"{empty.Name} cannot be empty", SeeHelp(command));
        }

        // These three take options that the parser does not know, and report the wrong ones themselves.
        if (line.Errors.Count == 0 && command.Name is "lint" or "generate" or "destroy")
        {
            return null;
        }

        return StrayOption(line) is { } option ? UnknownOption(command, option)
            : line.Errors.Count == 0 ? null
            : line.UnmatchedTokens is [var word, ..] ? UnknownWord(command, word)
            : Describe(line.Errors[0], command);
    }

    public static string UnknownOption(Command command, string word)
    {
        var name = word.Split('=')[0];
        var names = command.AllOptions().Select(option => option.Name).ToList();
        var meant = Closest(name, names) ?? names.Find(known => known == "-" + name);
        return Problem($"`{command.FullName()}` has no option {CodeFrame.Printable(name)}", meant is null ? $"{command.FullName()} --help  lists the options" : $"did you mean {meant}?");
    }

    public static string? ClosestCommand(Command parent, string word) => Closest(word, [.. parent.Subcommands.Select(command => command.Name)]);

    private static string? Closest(string word, IReadOnlyList<string> names) =>
        Suggestions.Closest(word, names) ?? (names.Where(name => name.StartsWith(word, StringComparison.Ordinal)).ToList() is [var only] ? only : null);

    /// <summary>A script's unset variable gives one. To <c>lint</c> it means the default.</summary>
    private static Symbol? EmptyPath(ParseResult line) => line.CommandResult.Children
        .Where(result => result.Tokens.Any(token => token.Value == ""))
        .Select(result => result switch
        {
            OptionResult { Option: { HelpName: "DIR" or "FILE" } option } => option,
            ArgumentResult { Argument: { Name: "DIR" or "PATH" or "PACKAGE" } argument } => argument,
            _ => (Symbol?)null,
        })
        .FirstOrDefault(symbol => symbol is not null);

    /// <summary>The parser takes an option that it does not know for an argument. It is one only after <c>--</c>, or if a file has that name.</summary>
    private static string? StrayOption(ParseResult line)
    {
        var values = line.CommandResult.Children.OfType<OptionResult>().SelectMany(option => option.Tokens).ToHashSet(ReferenceEqualityComparer.Instance);
        return line.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token is { Type: TokenType.Argument, Value: ['-', _, ..] } && !values.Contains(token) && !Path.Exists(token.Value))?.Value;
    }

    private static string UnknownWord(Command command, string word) => command.Subcommands.Count > 0
        ? Problem($"There is no command `{CodeFrame.Printable(word)}`", ClosestCommand(command, word) is { } meant ? $"did you mean `{meant}`?" : $"{command.FullName()} --help  lists the commands")
        : Problem($"`{command.FullName()}` does not take `{CodeFrame.Printable(word)}`", SeeHelp(command));

    private static string Describe(ParseError error, Command command) => error.SymbolResult switch
    {
        OptionResult { Implicit: true } result => Problem($"`{command.FullName()}` needs {result.Option.Name}", SeeHelp(command)),
        OptionResult result => BadValue(result.Option, result.Tokens, command),
        ArgumentResult { Parent: OptionResult result } => BadValue(result.Option, result.Tokens, command),
        ArgumentResult { Tokens: [] } result => Problem($"`{command.FullName()}` needs a {result.Argument.Name}", SeeHelp(command)),
        ArgumentResult result => BadValue(result.Argument, result.Tokens, command),
        _ when command.Subcommands.Count > 0 => Problem($"`{command.FullName()}` needs a command", $"it has {string.Join(", ", command.Subcommands.Select(inner => inner.Name))}"),
        _ => Problem(CodeFrame.Printable(error.Message), SeeHelp(command)),
    };

    private static string BadValue(Symbol symbol, IReadOnlyList<Token> tokens, Command command)
    {
        if (tokens is not [{ Value: var value }])
        {
            return Problem($"{symbol.Name} {(tokens.Count == 0 ? "needs a value" : "takes only one value")}", SeeHelp(command));
        }

        var choices = symbol.Choices();
        var help = symbol is Option<ushort?> ? $"it takes a whole number from 0 to {ushort.MaxValue}"
            : Closest(value, choices) is { } meant ? $"did you mean `{meant}`?"
            : choices is [] ? SeeHelp(command) : $"it takes {string.Join(", ", choices)}";
        return Problem($"{symbol.Name} cannot be `{CodeFrame.Printable(value)}`", help);
    }

    private static string SeeHelp(Command command) => $"{command.FullName()} --help  has examples";

    private static string Problem(string message, string help) => $"{message}\n   help: {help}";
}
