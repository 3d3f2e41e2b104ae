using Bellows.Linting.Configuration;
using Bellows.Linting.Plugins;
using Bellows.Workspace.Files;

namespace Bellows.Linting;

/// <summary>Lints a text for the <c>Linter</c> class. No file is written, and todos do not apply.</summary>
internal static class TextLinter
{
    public static (string Text, List<Finding> Findings) Lint(LintOptions options, LintHost host, string path, string text)
    {
        var config = new ConfigLoader(options, host).Load();
        var file = new LintFile(new SourceText(path, text), options.WorkingDirectory, new EditorConfig()) { KeepsFixes = options.Fixes };
        if (config.Ignores(file.RelativePath))
        {
            return (text, []);
        }

        var rules = config.For(file.RelativePath).Active;
        var (output, findings) = options.Fixes ? new FileFixer(rules, config.Checks).Fix(file) : (text, new FileChecker(rules, config.Checks).Check(file));
        return (output, [.. config.Problems.Where(problem => problem.IsError).Select(problem => Finding.Fatal(problem.Message)), .. findings]);
    }
}
