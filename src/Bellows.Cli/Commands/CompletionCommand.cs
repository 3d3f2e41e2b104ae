using System.CommandLine;
using Bellows.Cli.Usage;

namespace Bellows.Cli.Commands;

internal static class CompletionCommand
{
    private const string Examples = """
        bellows completion bash >> ~/.bashrc
        bellows completion fish > ~/.config/fish/completions/bellows.fish
        """;

    public static Command Create()
    {
        var shell = new Argument<string>("SHELL") { Description = string.Join(", ", CompletionScripts.ByShell.Keys) }.AcceptOnlyFromAmong([.. CompletionScripts.ByShell.Keys]);
        var command = new ExampledCommand("completion", "Print a script that completes commands in a shell", Examples) { shell };
        command.SetAction(parsed => Terminal.Out(CompletionScripts.ByShell[parsed.GetRequiredValue(shell)].ReplaceLineEndings("\n") + "\n"));
        return command;
    }

    /// <summary>Answers those scripts. The words are an unfinished line, which the parser would refuse.</summary>
    public static int PrintWords(Command root, string[] before, string typed)
    {
        Terminal.Out(string.Concat(Completions.For(root, before, typed.Trim()).Select(entry => entry.Description is null ? $"{entry.Word}\n" : $"{entry.Word}\t{entry.Description}\n")));
        return 0;
    }
}
