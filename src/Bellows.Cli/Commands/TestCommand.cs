using System.CommandLine;
using System.Text.Json.Nodes;
using Bellows.Cli.Usage;

namespace Bellows.Cli.Commands;

internal static class TestCommand
{
    private const string Examples = """
        bellows test
        bellows test --filter cart --reporter dot
        bellows test --server
        """;

    public static Command Create()
    {
        var filter = new Option<string?>("--filter") { Description = "Run only the tests whose names hold this text", HelpName = "TEXT" };
        var server = new Option<bool>("--server") { Description = "Keep the browser open, and run again whenever a file changes" };
        var reporter = new Option<string?>("--reporter") { Description = "One of Testem's reporters, such as tap, dot or xunit", HelpName = "NAME" };
        var noCache = NodeCommand.NoCacheOption();
        var command = new ExampledCommand("test", "Build the tests and run them in a browser", Examples) { filter, server, reporter, noCache };
        command.SetAction(parsed => NodeCommand.Run("test", null, new JsonObject
        {
            ["filter"] = parsed.GetValue(filter),
            ["server"] = parsed.GetValue(server),
            ["reporter"] = parsed.GetValue(reporter),
            ["noCache"] = parsed.GetValue(noCache),
        }));
        return command;
    }
}
