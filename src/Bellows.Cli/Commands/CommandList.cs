using System.CommandLine;

namespace Bellows.Cli.Commands;

internal static class CommandList
{
    /// <summary>Making every command would take a tenth of a short run, so the two that editors and scripts call most are made alone.</summary>
    public static Command[] For(string[] arguments) => arguments switch
    {
        ["lint", ..] => [LintCommand.Create()],
        ["compile", ..] => [CompileCommand.Create()],
        _ =>
        [
            BuildCommand.Create(),
            ServeCommand.Create(),
            TestCommand.Create(),
            CheckCommand.Create(),
            CompareCommand.Create(),
            CompileCommand.Create(),
            GenerateCommand.Create(isDestroying: false),
            GenerateCommand.Create(isDestroying: true),
            InstallCommand.Create(),
            LintCommand.Create(),
            NewCommand.Create(isAddon: false),
            NewCommand.Create(isAddon: true),
            TypesCommand.Create(),
            CodemodCommand.Create(),
            MigrateCommand.Create(),
            CompletionCommand.Create(),
        ],
    };
}
