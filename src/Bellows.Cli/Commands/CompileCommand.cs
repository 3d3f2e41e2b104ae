using System.CommandLine;
using System.Text;
using Bellows.Cli.Usage;
using Bellows.Compiler;
using Bellows.Text;
using Bellows.Workspace.Building;
using Bellows.Workspace.Output;

namespace Bellows.Cli.Commands;

internal static class CompileCommand
{
    private const string Examples = """
        bellows compile app --out-dir compiled
        bellows compile app/components/cart.gjs --emit wire --ember 6.12
        """;

    public static Command Create()
    {
        var paths = new Argument<string[]>("PATH") { Description = "Files and folders", Arity = ArgumentArity.OneOrMore };
        var ember = new Option<string?>("--ember") { Description = "The version of ember-source to compile for; by default the project's", HelpName = "VERSION" };
        var mode = new Option<string>("--mode") { Description = "Which of Ember's compilers to match", DefaultValueFactory = _ => "production" }.AcceptOnlyFromAmong("production", "development", "test");
        var emit = new Option<string>("--emit") { Description = "Modules with compiled templates or with templates as text, wire-format blocks, or syntax trees", DefaultValueFactory = _ => "js" }
            .AcceptOnlyFromAmong("js", "hbs", "wire", "ast");
        var outDir = new Option<string?>("--out-dir") { Description = "Write one file for each input here, instead of printing", HelpName = "DIR" };
        var command = new ExampledCommand("compile", "Compile templates and scripts, without bundling", Examples) { paths, ember, mode, emit, outDir };
        command.SetAction(parsed =>
        {
            var version = parsed.GetValue(ember) is { } text ? EmberVersion.Parse(text) : null;
            if (parsed.GetValue(ember) is { } given && version is null)
            {
                return Terminal.Fail($"`{CodeFrame.Printable(given)}` is not a version\n   help: write it like --ember 6.12");
            }

            var request = new CompileRequest(parsed.GetValue(paths)!, version, parsed.GetValue(mode) == "production", Enum.Parse<CompileOutput>(parsed.GetValue(emit)!, ignoreCase: true));
            return Run(new FileCompiler(request, notice => Terminal.Error($"note  {notice}\n")), parsed.GetValue(outDir));
        });
        return command;
    }

    private static int Run(FileCompiler compiler, string? outDir)
    {
        using var output = new BufferedStream(new StandardOutput(), 1 << 16);
        var files = compiler.Run(file =>
        {
            if (outDir is null && file.Output is { } bytes)
            {
                output.Write(bytes);
                file.Output = [];
            }
        });
        if (outDir is not null)
        {
            CompiledOutput.Write(files, outDir);
        }

        var errors = new StringBuilder();
        var hasFailed = false;
        foreach (var file in files)
        {
            var problem = file.Problem;
            errors.Append(problem is null ? "" : Terminal.FileError(file.Path, problem));
            foreach (var (source, diagnostic) in file.Diagnostics)
            {
                errors.Append(CodeFrame.Render(source, diagnostic, Terminal.UsesColor));
            }

            hasFailed |= problem is not null || file.Output is null;
        }

        output.Flush();
        Terminal.Error(errors.ToString());
        return hasFailed ? 1 : 0;
    }
}
