using System.CommandLine;
using Bellows.Cli.Usage;
using Bellows.Scaffolding.Projects;

namespace Bellows.Cli.Commands;

/// <summary><c>new</c> and <c>addon</c>, which differ only in the files that they write.</summary>
internal static class NewCommand
{
    private const string AppExamples = """
        bellows new shop
        bellows new @acme/admin --directory admin --typescript
        """;

    private const string AddonExamples = """
        bellows addon buttons
        bellows addon @acme/icons --typescript --dry-run
        """;

    public static Command Create(bool isAddon)
    {
        var name = new Argument<string>("NAME") { Description = "The package's name" };
        var directory = new Option<string?>("--directory") { Description = "The folder to make; by default the name", HelpName = "DIR" };
        var typeScript = new Option<bool>("--typescript") { Description = "Write TypeScript" };
        var dryRun = new Option<bool>("--dry-run") { Description = "List the files, and write none" };
        var command = new ExampledCommand(isAddon ? "addon" : "new", isAddon ? "Make a v2 addon" : "Make an app", isAddon ? AddonExamples : AppExamples) { name, directory, typeScript, dryRun };
        command.SetAction(parsed =>
        {
            var (folder, report) = NewProject.Create(parsed.GetRequiredValue(name), parsed.GetValue(directory), isAddon, parsed.GetValue(typeScript), parsed.GetValue(dryRun));
            Terminal.Out(report + (parsed.GetValue(dryRun) ? "This was a dry run.\n" : $"Made {folder}. There, run  npm install  and then  npm {(isAddon ? "test" : "start")}\n"));
        });
        return command;
    }
}
