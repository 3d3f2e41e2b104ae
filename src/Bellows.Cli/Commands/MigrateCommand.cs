using System.CommandLine;
using Bellows.Cli.Usage;
using Bellows.Codemods;

namespace Bellows.Cli.Commands;

internal static class MigrateCommand
{
    private const string Examples = """
        bellows migrate --dry-run
        bellows migrate
        """;

    public static Command Create()
    {
        var (folder, dryRun) = (NodeCommand.FolderArgument(), CodemodCommand.DryRunOption());
        var command = new ExampledCommand("migrate", "Move an app's scripts and config over to Bellows", Examples) { folder, dryRun };
        command.SetAction(parsed =>
        {
            var (outcomes, unneeded) = Migrate.Run(Path.GetFullPath(parsed.GetValue(folder) ?? "."), typeof(MigrateCommand).Assembly.GetName().Version!.ToString(3));
            var code = CodemodCommand.Report(outcomes, parsed.GetValue(dryRun));
            Terminal.Out(unneeded.Length == 0 || code != 0 ? "" : $"No longer needed, so you can remove them: {string.Join(' ', unneeded)}\n");
            return code;
        });
        return command;
    }
}
