using System.CommandLine;
using System.CommandLine.Help;
using Bellows.Cli;
using Bellows.Cli.Commands;
using Bellows.Cli.Usage;
using Bellows.Workspace;
using Bellows.Workspace.Files;

HugePages.Request();
var root = new RootCommand("One native toolchain for Ember.js");
foreach (var command in CommandList.For(args))
{
    root.Add(command);
}

AtomicFile.Guard = new(() => new WriteGuard());
try
{
    if (args is ["completion", "words", "--", .. var before, var typed])
    {
        return CompletionCommand.PrintWords(root, before, typed);
    }

    if (IncludedCommand.TryRun(root, args) is { } code)
    {
        return code;
    }

    var words = args is ["lint", ..] ? LintSpellings.Normalize(root.Subcommands.First(command => command.Name == "lint"), args) : args;

    // A path may start with @, as in a scoped package, so it must not name a file of arguments.
    var line = root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
    if (line.Action is HelpAction || args is [])
    {
        Terminal.Out(HelpPage.Of(line.CommandResult.Command));
        return args is [] ? 1 : 0;
    }

    return UsageErrors.In(line) is { } problem ? Terminal.Fail(problem) : line.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (Exception error) when (error is ProjectException or IOException or UnauthorizedAccessException)
{
    return Terminal.Fail(error.Message);
}
catch (OutOfMemoryException)
{
    return Terminal.Fail("There is not enough memory");
}
catch (Exception error)
{
    return Terminal.Fail(FileProblem.DescribeBug(error));
}
