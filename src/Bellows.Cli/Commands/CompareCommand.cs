using System.CommandLine;
using System.Text.Json.Nodes;
using Bellows.Cli.Usage;

namespace Bellows.Cli.Commands;

internal static class CompareCommand
{
    private const string Examples = """
        bellows compare
        bellows compare --route / --route /cart --out-dir comparison
        bellows compare --tests --filter cart --format json
        """;

    public static Command Create()
    {
        var folder = NodeCommand.FolderArgument();
        var mode = new Option<string>("--mode")
        {
            Description = "The mode of both builds",
            HelpName = "MODE",
            DefaultValueFactory = _ => "production",
        };
        var routes = new Option<string[]>("--route")
        {
            Description = "A route to open, by default the root; may be repeated",
            HelpName = "PATH",
        };
        var hosts = new Option<string[]>("--allow-host")
        {
            Description = "A host that pages may reach besides loopback; may be repeated",
            HelpName = "HOST",
        };
        var tests = new Option<bool>("--tests") { Description = "Also run the tests of both sides" };
        var filter = new Option<string?>("--filter")
        {
            Description = "Run only the tests whose names hold this text, or match this /pattern/",
            HelpName = "TEXT",
        };
        var timeout = new Option<string>("--timeout")
        {
            Description = "How long a page may take to load, or one test to end",
            HelpName = "SECONDS",
            DefaultValueFactory = _ => "120",
        };
        var officialDir = FolderOption("--official-dir", "Use this official build instead of making one");
        var officialTestsDir = FolderOption("--official-tests-dir", "The same for the official build of the tests");
        var outDir = FolderOption("--out-dir", "Keep the builds and pictures in a new folder inside this one");
        var format = new Option<string>("--format")
        {
            Description = "How to print the differences",
            DefaultValueFactory = _ => "text",
        };
        format.AcceptOnlyFromAmong("text", "json");

        var command = new ExampledCommand("compare", "List what differs from the official tools' build", Examples)
        {
            folder, mode, routes, hosts, tests, filter, timeout, officialDir, officialTestsDir, outDir, format,
        };
        command.SetAction(parsed => NodeCommand.Run("compare", parsed.GetValue(folder), new JsonObject
        {
            ["bellows"] = Environment.ProcessPath,
            ["mode"] = parsed.GetValue(mode),
            ["routes"] = ToJson(parsed.GetValue(routes)),
            ["allowedHosts"] = ToJson(parsed.GetValue(hosts)),
            ["tests"] = parsed.GetValue(tests),
            ["filter"] = parsed.GetValue(filter),
            ["timeout"] = parsed.GetValue(timeout),
            ["officialDir"] = FullPath(parsed.GetValue(officialDir)),
            ["officialTestsDir"] = FullPath(parsed.GetValue(officialTestsDir)),
            ["outDir"] = FullPath(parsed.GetValue(outDir)),
            ["format"] = parsed.GetValue(format),
        }));
        return command;
    }

    private static Option<string?> FolderOption(string name, string description) =>
        new(name) { Description = description, HelpName = "DIR" };

    /// <summary>Node starts in the project's folder, so paths are settled here. It refuses an empty one.</summary>
    private static string? FullPath(string? path) => string.IsNullOrEmpty(path) ? path : Path.GetFullPath(path);

    private static JsonArray ToJson(string[]? values) => new([.. (values ?? []).Select(value => (JsonNode)value)]);
}
