namespace Bellows.Linting.Reporters;

/// <summary>The formats that other programs read line by line. Their columns count from 1.</summary>
internal static class LineReporters
{
    public static void WriteKakoune(LintReport report, TextWriter output)
    {
        var count = 0;
        foreach (var file in report.Files)
        {
            foreach (var finding in report.ShownBySeverity(file).Where(finding => finding.Severity != Severity.Todo))
            {
                var (column, level) = (finding.Start.Line == 0 ? 0 : finding.Start.Column + 1, finding.Severity == Severity.Error ? "Error" : "Warning");
                output.Write(CodeFrame.Printable($"{file.Path}:{finding.Start.Line}:{column}: {level}: {finding.Message} ({finding.Rule ?? "syntax"}) ") + "\n");
                count++;
            }
        }

        output.Write(count == 0 ? "" : $"\n{count} problem{(count == 1 ? "" : "s")}\n");
    }

    /// <summary>Workflow commands, which GitHub shows beside the lines of a pull request.</summary>
    public static void WriteGitHub(LintReport report, TextWriter output)
    {
        var checkout = Environment.GetEnvironmentVariable("GITHUB_WORKSPACE") is { Length: > 0 } folder ? Path.GetFullPath(folder) : report.Options.WorkingDirectory;
        foreach (var file in report.Files)
        {
            var path = Property(LintFile.Relative(checkout, Path.GetFullPath(file.Path, report.Options.WorkingDirectory)));
            foreach (var finding in report.ShownBySeverity(file))
            {
                var (start, end) = (finding.Start, finding.End);
                var level = finding.Severity switch { Severity.Error => "error", Severity.Warning => "warning", _ => "notice" };
                var columns = start.Line == end.Line ? $",col={start.Column + 1},endColumn={end.Column + 1}" : "";
                var place = start.Line == 0 ? "" : $",line={start.Line},endLine={end.Line}{columns}";
                output.Write($"::{level} file={path}{place},title={Property(finding.Rule ?? "syntax")}::{Data(finding.Message)}\n");
            }
        }
    }

    private static string Data(string text) => CodeFrame.Printable(text.Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A"));

    private static string Property(string text) => Data(text).Replace(":", "%3A").Replace(",", "%2C");
}
