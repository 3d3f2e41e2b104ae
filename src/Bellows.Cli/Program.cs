using System.CommandLine;
using Bellows.Cli;
using Bellows.Cli.Commands;
using Bellows.Workspace;
using Bellows.Workspace.Files;

HugePages.Request();
var root = new RootCommand("One native toolchain for Ember.js.");
foreach (var command in CommandList.For(args))
{
    root.Add(command);
}

AtomicFile.Guard = new(() => new WriteGuard());
try
{
    // A path may start with @, as in a scoped package, so it must not name a file of arguments.
    return IncludedCommand.TryRun(root, args) ?? root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null }).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (Exception error) when (error is ProjectException or IOException or UnauthorizedAccessException)
{
    return Terminal.Fail(error.Message);
}
catch (OutOfMemoryException)
{
    return Terminal.Fail("There is not enough memory");
}
