using System.Globalization;
using System.Text.Json.Nodes;
using Bellows.Linting.Configuration;
using Bellows.Linting.Plugins;
using Bellows.Workspace.Configuration;
using Bellows.Workspace.Files;

namespace Bellows.Linting.Todos;

/// <summary>Days until a new todo becomes a warning, and an error. Null means never.</summary>
internal readonly record struct Decay(int? Warn, int? Error);

/// <summary>Gives new todos their due dates.</summary>
internal sealed class TodoSchedule
{
    private const long Day = 86_400_000;

    private readonly Dictionary<string, Decay> _byRule = [];
    private readonly long _created = Today;

    public TodoSchedule(LintOptions options, LintHost host)
    {
        var config = ReadConfig(options.WorkingDirectory, host);
        var written = Read(config?.Member("daysToDecay"));
        var (warn, error) = (options.DaysToWarn ?? Variable("TODO_DAYS_TO_WARN") ?? written.Warn, options.DaysToError ?? Variable("TODO_DAYS_TO_ERROR") ?? written.Error);
        Default = (config, warn, error) is (null, null, null) ? new Decay(30, 60) : Checked(new Decay(warn, error), "Todos");
        foreach (var (rule, days) in config?.Member("daysToDecayByRule") as JsonObject ?? [])
        {
            _byRule[rule] = days is null ? Default : Checked(Read(days), $"Todos of `{rule}`");
        }

        if (Environment.GetEnvironmentVariable("TODO_CREATED_DATE") is { Length: > 0 } date)
        {
            // JavaScript's Date#toString ends in the zone's name.
            _created = DateTimeOffset.TryParse(date.Split(" (")[0].Replace(" GMT+", " +").Replace(" GMT-", " -"), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var parsed)
                ? Midnight(parsed)
                : throw new LintException($"TODO_CREATED_DATE must be a date such as 2030-01-31, not {date}");
        }
    }

    public static long Today => Midnight(DateTimeOffset.UtcNow);

    public Decay Default { get; }

    public Todo Create(TodoKey key)
    {
        var decay = _byRule.GetValueOrDefault(key.Rule, Default);
        return new Todo(key, _created.ToString(CultureInfo.InvariantCulture), _created + (decay.Warn * Day), _created + (decay.Error * Day));
    }

    private static long Midnight(DateTimeOffset time) => time.ToUnixTimeMilliseconds() / Day * Day;

    private static Decay Read(JsonNode? days) => new((int?)days?.Member("warn")?.Number, (int?)days?.Member("error")?.Number);

    private static int? Variable(string name) => int.TryParse(Environment.GetEnvironmentVariable(name), CultureInfo.InvariantCulture, out var days) ? days : null;

    private static Decay Checked(Decay days, string what)
    {
        days = new Decay(days.Warn == 0 ? null : days.Warn, days.Error == 0 ? null : days.Error);
        return days.Warn >= days.Error ? throw new LintException($"{what} must warn before they are errors, but warn is {days.Warn} days and error is {days.Error}") : days;
    }

    private static JsonNode? ReadConfig(string workingDirectory, LintHost host)
    {
        var inManifest = ConfigFiles.FindUp(workingDirectory, "package.json") is not { } manifest ? null
            : !TextFile.TryReadIfItHas(manifest, "lintTodo"u8, out var file, out var problem) ? throw new LintException($"{manifest}: {problem}")
            : file.Text == "" ? null
            : ConfigValues.ParseJson(file.Text, out _)?.Member("lintTodo");
        var path = ConfigFiles.FindUp(workingDirectory, ".lint-todorc.js");
        var config = path is null ? inManifest
            : inManifest is null ? ConfigReader.Read(path, host)
            : throw new LintException("Todos are configured both in package.json and in .lint-todorc.js; keep one");
        return config is JsonObject map && (map.Count == 0 || map.ContainsKey("daysToDecay") || map.ContainsKey("daysToDecayByRule")) ? config : config?.Member(Todo.Engine);
    }
}
