using System.Globalization;
using System.Text;

namespace Bellows.Linting.Reporters;

/// <summary>One line a finding, under its file's name.</summary>
internal static class PrettyReporter
{
    [ThreadStatic]
    private static StringBuilder? s_text;

    /// <summary>What is shown for one file.</summary>
    public static string Lines(FileResult file, LintOptions options)
    {
        var text = (s_text ??= new StringBuilder(1 << 12)).Clear();
        var (dim, underline, red, yellow, blue, reset) = Colors(options);
        foreach (var finding in file.Findings)
        {
            if (!options.Shows(finding.Severity))
            {
                continue;
            }

            if (text.Length == 0)
            {
                text.Append(underline).Append(CodeFrame.Printable(options.PrintsFullPaths ? Path.GetFullPath(file.Path, options.WorkingDirectory) : file.Path)).Append(reset).Append('\n');
            }

            var (paint, label) = finding.Severity switch { Severity.Error => (red, "error"), Severity.Warning => (yellow, "warning"), _ => (blue, "todo") };
            _ = finding.Start.Line == 0 ? text.Append(dim).Append("  -:-") : text.Append(dim).Append("  ").Append(finding.Start.Line).Append(':').Append(finding.Start.Column);
            text.Append(reset).Append("  ").Append(paint).Append(label).Append(reset).Append("  ").Append(CodeFrame.Printable(finding.Message));
            _ = finding.Rule is null ? text.Append('\n') : text.Append("  ").Append(dim).Append(CodeFrame.Printable(finding.Rule)).Append(reset).Append('\n');
            if (options.IsVerbose && !finding.Source.IsEmpty)
            {
                text.AppendJoin('\n', finding.Source.ToString().ReplaceLineEndings("\n").Split('\n').Select(CodeFrame.Printable)).Append('\n');
            }
        }

        return text.Length == 0 ? "" : text.Append('\n').ToString();
    }

    public static void Write(LintReport report, TextWriter output)
    {
        var options = report.Options;
        var (_, _, red, _, _, reset) = Colors(options);
        var (errors, warnings, todos, fixable) = (0, 0, 0, 0);
        foreach (var file in report.Files)
        {
            output.Write(file.PrettyLines ?? Lines(file, options));
            foreach (var finding in file.Findings)
            {
                if (options.Shows(finding.Severity))
                {
                    (finding.Severity == Severity.Error ? ref errors : ref finding.Severity == Severity.Warning ? ref warnings : ref todos)++;
                    fixable += finding.IsFixable == true ? 1 : 0;
                }
            }
        }

        if (errors + warnings + todos > 0)
        {
            var counts = $"{errors} errors, {warnings} warnings{(options.IncludesTodos ? $", {todos} todos" : "")}";
            output.Write($"{red}✖ {errors + warnings + todos} problems ({counts}){reset}\n{(fixable > 0 ? $"  `--fix` mends {fixable} of them.\n" : "")}");
        }

        if (options.UpdatesTodos)
        {
            string?[] dates = [report.Decay.Warn is { } warn ? $"warn after {warn}" : null, report.Decay.Error is { } error ? $"error after {error}" : null];
            var schedule = dates is [null, null] ? "" : $" ({string.Join(", ", dates.OfType<string>())} days)";
            output.Write(string.Create(CultureInfo.InvariantCulture, $"✔ {report.TodoChanges.Added} todos created, {report.TodoChanges.Removed} todos removed{schedule}\n"));
        }
    }

    private static (string Dim, string Underline, string Red, string Yellow, string Blue, string Reset) Colors(LintOptions options) =>
        options.UsesColor ? ("\e[2m", "\e[4m", "\e[31m", "\e[33m", "\e[94m", "\e[0m") : ("", "", "", "", "", "");
}
