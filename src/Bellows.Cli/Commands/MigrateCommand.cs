using System.CommandLine;
using Bellows.Codemods;

namespace Bellows.Cli.Commands;

internal static class MigrateCommand
{
    public static Command Create()
    {
        var (folder, dryRun) = (NodeCommand.FolderArgument(), CodemodCommand.DryRunOption());
        var command = new Command("migrate", "Move an app's scripts and config over to Bellows") { folder, dryRun };
        command.SetAction(parsed =>
        {
            var (outcomes, unneeded) = Migrate.Run(Path.GetFullPath(parsed.GetValue(folder) ?? "."), typeof(MigrateCommand).Assembly.GetName().Version!.ToString(3));
            var code = CodemodCommand.Report(outcomes, parsed.GetValue(dryRun));
            Terminal.Out(unneeded.Length == 0 ? "" : $"No longer needed, so you can remove them: {string.Join(' ', unneeded)}\n");
            return code;
        });
        return command;
    }
}
