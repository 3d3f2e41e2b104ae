using System.CommandLine;
using System.Text.Json.Nodes;
using Bellows.Cli.Usage;

namespace Bellows.Cli.Commands;

internal static class BuildCommand
{
    private const string Examples = """
        bellows build
        bellows build --mode development --out-dir preview --sourcemap
        bellows build --watch
        """;

    public static Command Create()
    {
        var folder = NodeCommand.FolderArgument();
        var mode = new Option<string>("--mode") { Description = "production, development, test or a mode of your own", HelpName = "MODE", DefaultValueFactory = _ => "production" };
        var outDir = new Option<string?>("--out-dir") { Description = "Where the build goes; by default the project's dist", HelpName = "DIR" };
        var watch = new Option<bool>("--watch") { Description = "Build again whenever a file changes" };
        var sourceMap = new Option<bool>("--sourcemap") { Description = "Write source maps" };
        var report = new Option<bool>("--report") { Description = "Also write bellows-report.html, a treemap of the bundle" };
        var electron = new Option<bool>("--electron") { Description = "Build an Electron app, with its main process" };
        var noDeclarations = new Option<bool>("--no-declarations") { Description = "In an addon, do not run the type checker" };
        var noCache = NodeCommand.NoCacheOption();
        var command = new ExampledCommand("build", "Build an app or a v2 addon", Examples) { folder, mode, outDir, watch, sourceMap, report, electron, noDeclarations, noCache };
        command.SetAction(parsed => BuildAddon(parsed) ?? NodeCommand.Run("build", parsed.GetValue(folder), new JsonObject
        {
            ["mode"] = parsed.GetValue(mode),
            ["outDir"] = parsed.GetValue(outDir) is { } path ? Path.GetFullPath(path) : null,
            ["watch"] = parsed.GetValue(watch),
            ["sourcemap"] = parsed.GetValue(sourceMap),
            ["electron"] = parsed.GetValue(electron),
            ["report"] = parsed.GetValue(report),
            ["noCache"] = parsed.GetValue(noCache),
        }));
        return command;

        int? BuildAddon(ParseResult parsed) => AddonBuilds.TryRun(
            parsed.GetValue(folder),
            parsed.GetValue(outDir),
            parsed.GetValue(watch),
            !parsed.GetValue(noDeclarations),
            parsed.GetValue(noCache));
    }
}
