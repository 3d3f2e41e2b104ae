using System.CommandLine;
using System.Text;
using Bellows.Cli.Usage;
using Bellows.Linting;
using Bellows.Linting.Rules;
using Bellows.Text;

namespace Bellows.Cli.Commands;

internal static class LintCommand
{
    private const string Examples = """
        bellows lint .
        bellows lint app --fix
        bellows lint . --update-todo
        bellows lint --explain no-implicit-this
        """;

    public static Command Create()
    {
        var command = new ExampledCommand("lint", "Check templates, as ember-template-lint does", Examples);
        var flags = new LintFlags(command);
        command.SetAction(line => Run(flags, line));
        return command;
    }

    private static int Run(LintFlags flags, ParseResult line)
    {
        try
        {
            var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
            using var output = new StreamWriter(new StandardOutput(), utf8, 1 << 14);
            if (LintFlags.RuleToExplain(line) is { } name)
            {
                var rule = RuleCatalog.Find(RuleCatalog.Canonical(name)) ?? throw new LintException(RuleCatalog.DescribeUnknown(name, []));
                output.Write($"# {rule.Name}\n\n{rule.Documentation}\n");
                return 0;
            }

            using var log = new StreamWriter(Console.OpenStandardError(), output.Encoding) { AutoFlush = true };
            return new LintRun(flags.Read(line), Console.OpenStandardInput, output, log).Run() ? 0 : 1;
        }
        catch (Exception error) when (error is LintException or IOException)
        {
            return Terminal.Fail(string.Join('\n', error.Message.Split('\n').Select(CodeFrame.Printable)));
        }
    }
}
