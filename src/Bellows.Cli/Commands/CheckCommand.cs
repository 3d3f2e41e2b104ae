using System.CommandLine;
using System.Text.Json.Nodes;

namespace Bellows.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var folder = NodeCommand.FolderArgument();
        var format = new Option<string>("--format") { Description = "How to print the findings", DefaultValueFactory = _ => "text" }.AcceptOnlyFromAmong("text", "json");
        var command = new Command("check", "List what blocks a static or a fully native build") { folder, format };
        command.SetAction(parsed => NodeCommand.Run("check", parsed.GetValue(folder), new JsonObject { ["format"] = parsed.GetValue(format) }));
        return command;
    }
}
