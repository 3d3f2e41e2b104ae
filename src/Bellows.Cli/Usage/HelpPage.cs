using System.CommandLine;
using System.Text;

namespace Bellows.Cli.Usage;

/// <summary>What <c>--help</c> prints.</summary>
internal static class HelpPage
{
    private const int Width = 80;

    /// <summary>A longer name gets a line to itself, so that it does not squeeze every description.</summary>
    private const int LongestName = 28;

    private const string RootExamples = """
        bellows new shop
        bellows serve
        bellows lint . --fix
        bellows build --help
        """;

    public static string Of(Command command)
    {
        var commands = command.Subcommands;
        var page = new StringBuilder($"{command.Description}\n\nUsage: {command.FullName()} ");
        page.AppendJoin(' ', [.. commands.Count > 0 ? ["COMMAND"] : command.Arguments.Select(UsageOf), "[OPTIONS]\n"]);
        Section(page, "Commands", commands.Select(inner => (string.Join(", ", [inner.Name, .. inner.Aliases]), inner.Description)));
        Section(page, "Arguments", command.Arguments.Select(argument => (argument.Name, argument.Description)));
        Section(page, "Options", command.AllOptions().Select(RowOf));
        var examples = command is ExampledCommand exampled ? exampled.Examples : RootExamples;
        return page.Append("\nExamples:\n  ").Append(examples.ReplaceLineEndings("\n  ")).Append('\n').ToString();
    }

    private static string UsageOf(Argument argument)
    {
        var name = argument.Arity.MaximumNumberOfValues > 1 ? argument.Name + "..." : argument.Name;
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
    }

    private static (string, string?) RowOf(Option option)
    {
        var names = string.Join(", ", [option.Name, .. option.Aliases.Where(alias => alias is ['-', not '?', ..]).Order(StringComparer.Ordinal)]);
        if (!option.TakesValue())
        {
            return (names, option.Description);
        }

        var note = option.Required ? " (required)" : option.HasDefaultValue && option.GetDefaultValue() is string value ? $" (default: {value})" : "";
        return ($"{names} {option.HelpName ?? string.Join('|', option.Choices())}", option.Description + note);
    }

    private static void Section(StringBuilder page, string title, IEnumerable<(string Name, string? Description)> entries)
    {
        var rows = entries.ToList();
        if (rows.Count == 0)
        {
            return;
        }

        var indent = rows.Max(row => row.Name.Length <= LongestName ? row.Name.Length : 0) + 3;
        page.Append('\n').Append(title).Append(":\n");
        foreach (var (name, description) in rows)
        {
            var line = $"  {name} ".PadRight(indent);
            var isFull = line.Length > indent;
            foreach (var word in description?.Split(' ') ?? [])
            {
                if (isFull || line.Length + 1 + word.Length > Width)
                {
                    page.Append(line.TrimEnd()).Append('\n');
                    (line, isFull) = (new string(' ', indent), false);
                }

                line += " " + word;
            }

            page.Append(line).Append('\n');
        }
    }
}
