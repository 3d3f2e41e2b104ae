using System.CommandLine;
using Bellows.Cli;
using Bellows.Cli.Commands;
using Bellows.Workspace;

var root = new RootCommand("One native toolchain for Ember.js.")
{
    BuildCommand.Create(),
    ServeCommand.Create(),
    TestCommand.Create(),
    CheckCommand.Create(),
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
};
try
{
    // A path may start with @, as in a scoped package, so it must not name a file of arguments.
    return IncludedCommand.TryRun(root, args) ?? root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null }).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (Exception error) when (error is ProjectException or IOException or UnauthorizedAccessException)
{
    return Terminal.Fail(error.Message);
}
