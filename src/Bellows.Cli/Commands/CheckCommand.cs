using System.CommandLine;
using System.Text.Json.Nodes;
using Bellows.Cli.Usage;

namespace Bellows.Cli.Commands;

internal static class CheckCommand
{
    private const string Examples = """
        bellows check
        bellows check --format json
        """;

    public static Command Create()
    {
        var folder = NodeCommand.FolderArgument();
        var format = new Option<string>("--format") { Description = "How to print the findings", DefaultValueFactory = _ => "text" }.AcceptOnlyFromAmong("text", "json");
        var command = new ExampledCommand("check", "List what blocks a static or a fully native build", Examples) { folder, format };
        command.SetAction(parsed => NodeCommand.Run("check", parsed.GetValue(folder), new JsonObject { ["format"] = parsed.GetValue(format) }));
        return command;
    }
}
