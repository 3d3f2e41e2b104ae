using System.Text.Json;
using System.Text.Json.Nodes;
using Bellows.Linting.Configuration;
using Bellows.Linting.Plugins;
using Bellows.Linting.Reporters;
using Bellows.Linting.Todos;
using Bellows.Workspace.Files;

namespace Bellows.Linting;

/// <summary>One run of <c>bellows lint</c>, from config to exit code.</summary>
internal sealed class LintRun(LintOptions options, Func<Stream> openInput, TextWriter output, TextWriter log)
{
    private const string UnnamedInput = "<stdin>";

    private bool ReadsInput => options.Patterns is [] || options.Patterns.Contains("-") || options.Patterns.Contains("/dev/stdin");

    /// <summary>Returns whether the run passed.</summary>
    public bool Run()
    {
        using var host = new LintHost(options.WorkingDirectory, log);
        if (options.CompactsTodos)
        {
            using var turn = TodoFile.Lock(options.WorkingDirectory);
            var count = Path.Exists(TodoFile.PathIn(options.WorkingDirectory)) ? new TodoFile(options.WorkingDirectory).Compact() : 0;
            output.Write(options.IsQuiet ? "" : $"Removed {count} todos from .lint-todo\n");
            return true;
        }

        var config = new ConfigLoader(options, host).Load();
        config.Problems.ForEach(problem => log.WriteLine($"{(problem.IsError ? "error" : "warning")}  {CodeFrame.Printable(problem.Message)}"));
        var schedule = new TodoSchedule(options, host);
        var paths = ReadsInput ? [options.InputFileName ?? UnnamedInput] : FileSelection.Select(options, config);
        if (options.PrintsConfig)
        {
            WriteJson(config.Describe(paths is [var only] ? LintFile.Relative(options.WorkingDirectory, only) : throw new LintException("--print-config takes exactly one file")));
            return true;
        }

        var linter = new FileLinter(options, config);
        if (options.CountsDisables)
        {
            CountDisables(paths, linter);
            return true;
        }

        ReportWriter.CheckFiles(options, config, paths);

        // Standard input may be an editor's unsaved text, so it is shown without todos, and changes them only when asked to.
        var hasTodos = ReadsInput ? options.UpdatesTodos && paths is not [UnnamedInput] : options.UpdatesTodos || Path.Exists(TodoFile.PathIn(options.WorkingDirectory));
        var results = ReadsInput ? [LintInput(paths[0], linter, config)] : LintFiles(paths, linter, hasTodos);
        var changes = hasTodos ? new TodoLedger(options, config, schedule, log) { OnlyRecords = ReadsInput }.Settle(results) : default;
        log.Write(options.UpdatesTodos && !hasTodos ? "warning  A todo needs a file, so none was written. Name the input with --filename.\n" : "");
        var report = new LintReport([.. results.Where(result => result.Findings.Count > 0)], options) { TodoChanges = changes, Decay = schedule.Default };
        new ReportWriter(config, host, options.Fixes && paths is [UnnamedInput] ? log : output).Write(report);
        var hasTooManyWarnings = !options.IsQuiet && options.MaxWarnings >= 0 && LintReport.Count(report.Files, Severity.Warning) > options.MaxWarnings;
        if (hasTooManyWarnings)
        {
            log.WriteLine($"error  There are more warnings than the {options.MaxWarnings} that --max-warnings allows");
        }

        return !hasTooManyWarnings && LintReport.Count(report.Files, Severity.Error) == 0 && !config.Problems.Exists(problem => problem.IsError);
    }

    /// <summary>A clean file matters only to todos, and is left out without them.</summary>
    private FileResult[] LintFiles(List<string> paths, FileLinter linter, bool hasTodos)
    {
        var results = new FileResult?[paths.Count];
        var printsAhead = options is { Format: "pretty", OutputFile: null } && !hasTodos;
        var needsSources = options.Format is not ("pretty" or "github" or "kakoune") || options.IsVerbose || hasTodos;
        linter.LintAll(paths, (index, result) =>
        {
            if (result.Findings.Count == 0 && !hasTodos)
            {
                return;
            }

            results[index] = printsAhead ? result with { PrettyLines = PrettyReporter.Lines(result, options) } : result;
            if (!needsSources)
            {
                // A finding's source would keep its whole file in memory.
                result.Findings.ForEach(static finding => finding.Source = default);
            }
        });
        return Array.FindAll(results, result => result is not null)!;
    }

    private FileResult LintInput(string path, FileLinter linter, LintConfig config)
    {
        if (ReadInput(out var problem) is not { } content)
        {
            return new FileResult(path, [Finding.Fatal(problem!)]);
        }

        if (path != UnnamedInput)
        {
            return config.Ignores(LintFile.Relative(options.WorkingDirectory, path)) ? new FileResult(path, []) : linter.Lint(path, content, text => linter.Save(path, content, text));
        }

        var fixedText = content.Text;
        var result = linter.Lint(path, content, text =>
        {
            fixedText = text;
            return null;
        });
        output.Write(options.Fixes ? fixedText : "");
        return result;
    }

    private TextFile? ReadInput(out string? problem)
    {
        using var input = openInput();
        using var bytes = new MemoryStream();
        var chunk = new byte[1 << 16];
        while (bytes.Length <= Limits.MaxFileBytes && input.Read(chunk) is > 0 and var length)
        {
            bytes.Write(chunk, 0, length);
        }

        problem = $"The input is larger than the limit of {Limits.MaxFileBytes >> 20} MB";
        return bytes.Length <= Limits.MaxFileBytes && TextFile.TryDecode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), out var file, out problem) ? file : null;
    }

    private void CountDisables(List<string> paths, FileLinter linter)
    {
        var names = new List<string>[paths.Count];
        Workers.For(paths.Count, i => names[i] = linter.DisabledRules(paths[i], (ReadsInput ? ReadInput(out _) : linter.TryRead(paths[i], out _))?.Text ?? ""));
        var counts = names.SelectMany(ofFile => ofFile).CountBy(name => name).OrderByDescending(entry => entry.Value).ThenBy(entry => entry.Key, StringComparer.Ordinal);
        if (options.Format == "json")
        {
            WriteJson(new JsonObject(counts.Select(entry => KeyValuePair.Create<string, JsonNode?>(entry.Key, entry.Value))));
            return;
        }

        output.Write(string.Concat(counts.Select(entry => $"{entry.Value,6}  {CodeFrame.Printable(entry.Key)}\n")));
    }

    private void WriteJson(JsonNode value) => output.Write(value.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" }) + "\n");
}
