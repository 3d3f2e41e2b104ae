using System.Globalization;
using System.Text;
using Bellows.Linting.Configuration;
using Bellows.Linting.Plugins;

namespace Bellows.Linting.Reporters;

/// <summary>Sends a report to the terminal or to a file, in each format that was asked for.</summary>
internal sealed class ReportWriter(LintConfig config, LintHost host, TextWriter console)
{
    /// <summary>For before any file is fixed, since a refusal must change nothing.</summary>
    public static void CheckFiles(LintOptions options, LintConfig config, List<string> inputs)
    {
        var names = options.Format == "multi" ? config.Formatters.Select(formatter => formatter.OutputFile) : [];
        foreach (var name in names.Append(options.OutputFile).Where(name => !string.IsNullOrEmpty(name)))
        {
            ReportFile.Check(name!, options.WorkingDirectory, inputs);
        }
    }

    public void Write(LintReport report)
    {
        var options = report.Options;
        if (options.Format == "multi")
        {
            foreach (var (name, outputFile) in config.Formatters.Where(formatter => formatter.Name != "multi").DefaultIfEmpty(("pretty", null)))
            {
                Write(report with { Options = options with { Format = name, OutputFile = outputFile ?? options.OutputFile } });
            }
        }
        else if (options.OutputFile is null)
        {
            Format(report, console);
        }
        else
        {
            WriteFile(report with { Options = options with { UsesColor = false } }, options.OutputFile);
        }
    }

    private void WriteFile(LintReport report, string name)
    {
        using var bytes = new MemoryStream();
        using var writer = new StreamWriter(bytes, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
        if (Format(report, writer) is not { } extension)
        {
            return;
        }

        writer.Flush();
        name = name != "" ? name : string.Create(CultureInfo.InvariantCulture, $"ember-template-lint-report-{DateTime.Now:yyyy-MM-dd-HH_mm_ss}.{extension}");
        var path = Path.GetFullPath(name, report.Options.WorkingDirectory);
        if (path is "/dev/stdout" or "/dev/null")
        {
            // A device must not be replaced by a file.
            console.Write(path == "/dev/null" ? "" : Encoding.UTF8.GetString(bytes.ToArray()));
            return;
        }

        ReportFile.Write(path, bytes.ToArray());
        console.Write($"Report written to {path}\n");
    }

    /// <summary>Returns the format's file extension.</summary>
    private string? Format(LintReport report, TextWriter output)
    {
        var format = report.Options.Format;
        Action<LintReport, TextWriter>? write = format switch
        {
            "pretty" => PrettyReporter.Write,
            "json" => JsonReporter.Write,
            "sarif" => SarifReporter.Write,
            "kakoune" => LineReporters.WriteKakoune,
            "github" => LineReporters.WriteGitHub,
            _ => null,
        };
        write?.Invoke(report, output);
        return write is null ? CustomReporter.Write(report, config, host, output, console) : format is "json" or "sarif" ? format : "txt";
    }
}
