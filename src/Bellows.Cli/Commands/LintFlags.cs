using System.CommandLine;
using Bellows.Cli.Usage;
using Bellows.Linting;

namespace Bellows.Cli.Commands;

/// <summary>The flags of <c>bellows lint</c>. Values are read as strings here, so that every error is in our words.</summary>
internal sealed class LintFlags
{
    private static readonly string[] IgnoredByDefault = ["**/dist/**", "**/tmp/**", "**/node_modules/**"];

    private readonly Command _command;
    private readonly Argument<string[]> _patterns = new("PATH") { Description = "Files, folders or globs; with none, or -, standard input is read" };

    public LintFlags(Command command)
    {
        _command = command;
        command.Add(_patterns);
        Switch("--fix", "Mend what can be mended");
        Value("--config", "JSON", "Use this config instead of a file");
        Value("--config-path", "FILE", "Use this config file");
        Switch("--no-config-path", "Use no config file");
        Value("--rule", "NAME:SETTING", "Set a rule, such as no-log:warn; can be repeated");
        Switch("--no-inline-config", "Ignore comments that disable or configure rules");
        Switch("--report-unused-disable-directives", "Report disable comments that silence nothing");
        Switch("--count-disables", "Count the disable comments by rule, instead of linting");
        Switch("--print-config", "Print the config of one file");
        Value("--explain", "RULE", "Describe a rule");
        Value("--format", "NAME", "pretty, json, sarif, github, kakoune, multi, or a formatter's module");
        var outputFile = Value("--output-file", "FILE", "Write the report to a file");
        (outputFile.Arity, outputFile.CustomParser) = (ArgumentArity.ZeroOrOne, _ => []);
        Switch("--quiet", "Show only errors");
        Switch("--verbose", "Show the source of each finding");
        Switch("--print-full-path", "Show absolute paths");
        Value("--max-warnings", "N", "Fail with more warnings than this");
        Value("--working-directory", "FOLDER", "Run as if in this folder").Aliases.Add("--cwd");
        Value("--filename", "FILE", "The name of the file on standard input");
        Value("--ignore-pattern", "GLOB", "Skip these instead of dist, tmp and node_modules; can be repeated");
        Switch("--no-ignore-pattern", "Skip nothing, not even what .gitignore names");
        Switch("--no-error-on-unmatched-pattern", "Allow a pattern that matches no file");
        Value("--shard", "I/N", "Lint the I-th of N equal shares of the files");
        Switch("--update-todo", "Turn the present errors into todos");
        Switch("--include-todo", "Show todos too");
        Switch("--clean-todo", "Remove todos that are done or overdue; the default outside CI");
        Switch("--no-clean-todo", "Report todos that are done, and keep them");
        Switch("--compact-todo", "Drop the history from .lint-todo");
        Value("--todo-days-to-warn", "DAYS", "When new todos become warnings");
        Value("--todo-days-to-error", "DAYS", "When new todos become errors");
        Switch("--no-todo-days-to-warn", "New todos never become warnings");
        Switch("--no-todo-days-to-error", "New todos never become errors");
    }

    public static string? RuleToExplain(ParseResult line) => Values(line, "--explain").LastOrDefault();

    public LintOptions Read(ParseResult line)
    {
        var patterns = line.GetValue(_patterns) ?? [];
        var literal = line.Tokens.SkipWhile(token => token.Value != "--").Select(token => token.Value).ToList();
        if (Array.Find(patterns, word => word is ['-', _, ..] && !literal.Contains(word)) is { } unknown)
        {
            throw new LintException(UsageErrors.UnknownOption(_command, unknown));
        }

        bool? Given(string name) => line.GetResult(name) is System.CommandLine.Parsing.OptionResult { Implicit: false } ? line.GetValue<bool>(name) : null;
        bool On(string name) => Given(name) == true;
        string? Text(string name) => Values(line, name).LastOrDefault();

        // A script's unset variable gives an empty value.
        string? Filled(string name) => Text(name) is { Length: > 0 } text ? text : null;
        int? Number(string name) => Text(name) is not { } text ? null : int.TryParse(text, out var number) ? number : throw new LintException($"{name} takes a whole number, not {text}");

        var folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Filled("--working-directory") ?? "."));
        var options = new LintOptions
        {
            WorkingDirectory = Directory.Exists(folder) ? folder : throw new LintException($"There is no folder {folder}"),
            Patterns = patterns,
            IgnorePatterns = On("--no-ignore-pattern") ? null : Values(line, "--ignore-pattern") is [_, ..] ignored ? ignored : IgnoredByDefault,
            AllowsUnmatchedPatterns = On("--no-error-on-unmatched-pattern"),
            InputFileName = Filled("--filename"),
            Shard = Text("--shard") is { } shard ? ReadShard(shard) : null,
            ConfigJson = Filled("--config"),
            ConfigPath = Filled("--config-path"),
            SkipsConfigFile = On("--no-config-path"),
            Rules = Array.FindAll(Values(line, "--rule"), rule => rule != ""),
            ReadsComments = !On("--no-inline-config"),
            ReportsUnusedDirectives = Given("--report-unused-disable-directives"),
            Fixes = On("--fix"),
            PrintsConfig = On("--print-config"),
            CountsDisables = On("--count-disables"),
            Format = Text("--format") ?? "pretty",
            OutputFile = line.GetResult("--output-file") is null ? null : Text("--output-file") ?? "",
            IsQuiet = On("--quiet"),
            IsVerbose = On("--verbose"),
            PrintsFullPaths = On("--print-full-path"),
            UsesColor = Terminal.AllowsColor && (IsSet("FORCE_COLOR") || !Console.IsOutputRedirected),
            MaxWarnings = Text("--max-warnings") is "Infinity" ? null : Number("--max-warnings"),
            UpdatesTodos = On("--update-todo"),
            IncludesTodos = On("--include-todo"),
            CleansTodos = !On("--no-clean-todo") && (Given("--clean-todo") ?? !IsInCi()),
            CompactsTodos = On("--compact-todo"),
            DaysToWarn = On("--no-todo-days-to-warn") ? 0 : Number("--todo-days-to-warn"),
            DaysToError = On("--no-todo-days-to-error") ? 0 : Number("--todo-days-to-error"),
        };
        return options switch
        {
            { UpdatesTodos: false } and ({ DaysToWarn: not (null or 0) } or { DaysToError: not (null or 0) }) => throw new LintException("--todo-days-to-warn and --todo-days-to-error need --update-todo"),
            { Patterns: [], CompactsTodos: false } when line.Tokens.Count == 1 || !Console.IsInputRedirected => throw new LintException("Name what to lint, as in `bellows lint .`; see `bellows lint --help`"),
            _ => options,
        };
    }

    private static string[] Values(ParseResult line, string name) => [.. line.GetResult(name)?.Tokens.Select(token => token.Value) ?? []];

    private static bool IsSet(string variable) => Environment.GetEnvironmentVariable(variable) is not (null or "" or "0" or "false");

    private static bool IsInCi() =>
        Environment.GetEnvironmentVariable("CI") != "false" && Array.Exists(["CI", "CONTINUOUS_INTEGRATION", "BUILD_ID", "BUILD_NUMBER", "RUN_ID", "TF_BUILD", "TEAMCITY_VERSION"], IsSet);

    private static (int, int) ReadShard(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, out var index) && int.TryParse(second, out var count) && index >= 1 && index <= count
            ? (index, count)
            : throw new LintException($"--shard takes I/N with I from 1 to N, such as 2/4, not {text}");

    private void Switch(string name, string description) => _command.Add(new Option<bool>(name) { Description = description });

    private Option<string[]> Value(string name, string placeholder, string description)
    {
        var option = new Option<string[]>(name) { Description = description, HelpName = placeholder };
        _command.Add(option);
        return option;
    }
}
