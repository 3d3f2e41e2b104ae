using System.Globalization;
using System.Text;

namespace Bellows.Linting.Reporters;

/// <summary>One line a finding, under its file's name.</summary>
internal static class PrettyReporter
{
    public static void Write(LintReport report, TextWriter output)
    {
        var (options, text) = (report.Options, new StringBuilder());
        var (dim, underline, red, yellow, blue, reset) = options.UsesColor ? ("\e[2m", "\e[4m", "\e[31m", "\e[33m", "\e[94m", "\e[0m") : ("", "", "", "", "", "");
        foreach (var file in report.Files.Where(file => file.Findings.Exists(finding => report.Shows(finding.Severity))))
        {
            text.Clear().Append(underline).Append(CodeFrame.Printable(options.PrintsFullPaths ? Path.GetFullPath(file.Path, options.WorkingDirectory) : file.Path)).Append(reset).Append('\n');
            foreach (var finding in file.Findings)
            {
                if (!report.Shows(finding.Severity))
                {
                    continue;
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

            output.Write(text.Append('\n'));
        }

        int Shown(Severity severity, bool onlyFixable) => report.Shows(severity) ? LintReport.Count(report.Files, severity, onlyFixable) : 0;
        var (errors, warnings, todos) = (Shown(Severity.Error, false), Shown(Severity.Warning, false), Shown(Severity.Todo, false));
        var fixable = Shown(Severity.Error, true) + Shown(Severity.Warning, true) + Shown(Severity.Todo, true);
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
}
