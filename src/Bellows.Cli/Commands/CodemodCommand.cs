using System.CommandLine;
using Bellows.Cli.Usage;
using Bellows.Codemods;
using Bellows.Codemods.Support;
using Bellows.Text;

namespace Bellows.Cli.Commands;

internal static class CodemodCommand
{
    private const string Examples = """
        bellows codemod explicit-this --dry-run
        bellows codemod template-tag app/components
        bellows codemod run app -t transform.js
        """;

    public static Command Create()
    {
        var paths = new Argument<string[]>("PATH") { Description = "Files, folders and globs; by default the current folder", Arity = ArgumentArity.ZeroOrMore };
        var dryRun = DryRunOption();
        var transform = new Option<string>("--transform", "-t") { Description = "A .js, .cjs or .mjs file", HelpName = "FILE", Required = true };
        var run = new ExampledCommand("run", "Run a transform written for ember-template-recast", "bellows codemod run app -t transform.js\nbellows codemod run 'app/**/*.hbs' -t transform.js --dry-run") { paths, transform, dryRun };
        run.SetAction(parsed => parsed.GetValue(transform) is { } file && File.Exists(file)
            ? Run(parsed, RecastTransform.Extensions, files => RecastTransform.Run(file, files))
            : Terminal.Fail($"There is no transform `{CodeFrame.Printable(parsed.GetValue(transform)!)}`"));
        return new ExampledCommand("codemod", "Rewrite templates", Examples)
        {
            run,
            Native("explicit-this", "Write {{name}} as {{this.name}} or {{@name}}", ExplicitThis.Extensions, ExplicitThis.Run),
            Native("template-tag", "Turn .hbs files and rendering tests into .gjs or .gts", TemplateTagCodemod.Extensions, TemplateTagCodemod.Run),
            Native("template-literals", "Turn ember-template-imports' hbs literals into <template>", TemplateLiterals.Extensions, TemplateLiterals.Run),
        };

        Command Native(string name, string description, string[] extensions, Func<SourceFile[], Outcome[]> codemod)
        {
            var command = new ExampledCommand(name, description, $"bellows codemod {name} --dry-run\nbellows codemod {name} app/components") { paths, dryRun };
            command.SetAction(parsed => Run(parsed, extensions, codemod));
            return command;
        }

        int Run(ParseResult parsed, string[] extensions, Func<SourceFile[], Outcome[]> codemod) => Report(CodemodRun.Over(parsed.GetValue(paths) ?? [], extensions, codemod), parsed.GetValue(dryRun));
    }

    public static Option<bool> DryRunOption() => new("--dry-run") { Description = "Print a diff, and write nothing" };

    public static int Report(Outcome[] outcomes, bool isDryRun)
    {
        var (output, errors) = CodemodRun.Finish(outcomes, isDryRun);
        Terminal.Error(errors);
        Terminal.Out(output);
        return errors == "" ? 0 : 1;
    }
}
