using System.CommandLine;
using Bellows.Cli.Usage;
using Bellows.Text;
using Bellows.Workspace.Styles;

namespace Bellows.Cli.Commands;

internal static class TypesCommand
{
    private const string Examples = """
        bellows types
        bellows types --check
        """;

    public static Command Create()
    {
        var check = new Option<bool>("--check") { Description = "Write nothing, and fail if a declaration is out of date" };
        var sources = new Option<string[]>("--src") { Description = "Folders in which every .css file is a module; by default the modules in app, addon and src", HelpName = "DIR", AllowMultipleArgumentsPerToken = true };
        var root = new Option<string>("--root") { Description = "The project's folder", HelpName = "DIR", DefaultValueFactory = _ => "." };
        var command = new ExampledCommand("types", "Write a .d.ts file beside each CSS module", Examples) { check, sources, root };
        command.SetAction(parsed => Directory.Exists(parsed.GetValue(root))
            ? Report(new CssModuleTypes(Path.GetFullPath(parsed.GetValue(root)!), writes: !parsed.GetValue(check)).Run(parsed.GetValue(sources) ?? []), parsed.GetValue(check))
            : Terminal.Fail($"There is no folder `{CodeFrame.Printable(parsed.GetValue(root)!)}`"));
        return command;
    }

    private static int Report(DeclarationResult[] results, bool isCheck)
    {
        var problems = string.Concat(results.Select(result => result.State switch
        {
            DeclarationState.Failed => result.Problem,
            DeclarationState.Outdated when isCheck => Terminal.FileError(result.Path, "This is missing or out of date; run `bellows types`"),
            DeclarationState.Orphaned when isCheck => Terminal.FileError(result.Path, "Its style sheet is gone; run `bellows types`"),
            _ => "",
        }));
        Terminal.Error(problems);
        Terminal.Out(isCheck ? "" : $"{Count(DeclarationState.Outdated)} written, {Count(DeclarationState.Orphaned)} removed, {Count(DeclarationState.Current)} up to date\n");
        return problems == "" ? 0 : 1;

        int Count(DeclarationState state) => results.Count(result => result.State == state);
    }
}
