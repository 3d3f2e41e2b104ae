using System.CommandLine;
using Bellows.Scaffolding.Projects;

namespace Bellows.Cli.Commands;

/// <summary><c>new</c> and <c>addon</c>, which differ only in the files that they write.</summary>
internal static class NewCommand
{
    public static Command Create(bool isAddon)
    {
        var name = new Argument<string>("NAME") { Description = "The package's name" };
        var directory = new Option<string?>("--directory") { Description = "The folder to make; by default the name", HelpName = "DIR" };
        var typeScript = new Option<bool>("--typescript") { Description = "Write TypeScript" };
        var dryRun = new Option<bool>("--dry-run") { Description = "List the files, and write none" };
        var command = new Command(isAddon ? "addon" : "new", isAddon ? "Make a v2 addon" : "Make an app") { name, directory, typeScript, dryRun };
        command.SetAction(parsed =>
        {
            var (folder, report) = NewProject.Create(parsed.GetRequiredValue(name), parsed.GetValue(directory), isAddon, parsed.GetValue(typeScript), parsed.GetValue(dryRun));
            Terminal.Out(report + (parsed.GetValue(dryRun) ? "This was a dry run.\n" : $"Made {folder}. There, run  npm install  and then  npm {(isAddon ? "test" : "start")}\n"));
        });
        return command;
    }
}
