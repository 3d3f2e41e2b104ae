using System.CommandLine;
using System.Text.Json.Nodes;
using Bellows.Cli.Usage;

namespace Bellows.Cli.Commands;

internal static class ServeCommand
{
    private const string Examples = """
        bellows serve
        bellows serve --port 4300 --proxy http://localhost:3000
        """;

    public static Command Create()
    {
        var folder = NodeCommand.FolderArgument();
        var host = new Option<string?>("--host") { Description = "The address to listen on; by default loopback only", HelpName = "HOST" };
        var port = new Option<ushort?>("--port") { Description = "By default 4200; 0 takes a free one", HelpName = "PORT" };
        var proxy = new Option<string?>("--proxy") { Description = "Send the requests that the app does not answer to this server", HelpName = "URL" };
        var open = new Option<bool>("--open") { Description = "Open the app in a browser" };
        var noCache = NodeCommand.NoCacheOption();
        var command = new ExampledCommand("serve", "Serve an app, and swap edits in as they are saved", Examples) { folder, host, port, proxy, open, noCache };
        command.SetAction(parsed => NodeCommand.Run("serve", parsed.GetValue(folder), new JsonObject
        {
            ["host"] = parsed.GetValue(host),
            ["port"] = parsed.GetValue(port),
            ["proxy"] = parsed.GetValue(proxy),
            ["open"] = parsed.GetValue(open),
            ["noCache"] = parsed.GetValue(noCache),
        }));
        return command;
    }
}
