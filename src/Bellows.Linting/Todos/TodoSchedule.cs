using System.Globalization;
using System.Text.Json;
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
        var written = Read(config?["daysToDecay"]);
        var warn = options.DaysToWarn ?? Variable("TODO_DAYS_TO_WARN") ?? written.Warn;
        var error = options.DaysToError ?? Variable("TODO_DAYS_TO_ERROR") ?? written.Error;
        Default = (config, warn, error) is (null, null, null) ? new Decay(30, 60) : Checked(new Decay(warn, error), "Todos");
        foreach (var rule in config?["daysToDecayByRule"].Keys() ?? [])
        {
            var days = config!["daysToDecayByRule"][rule];
            _byRule[rule] = days.Exists ? Checked(Read(days), $"Todos of `{rule}`") : Default;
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

    private static Decay Read(Setting? days) => new(days?["warn"].WholeNumber(), days?["error"].WholeNumber());

    private static int? Variable(string name) => Environment.GetEnvironmentVariable(name) switch
    {
        null or "" => null,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out var days) => days,
        var text => throw new LintException($"{name} must be a whole number, not {text}"),
    };

    private static Decay Checked(Decay days, string what)
    {
        days = new Decay(days.Warn == 0 ? null : days.Warn, days.Error == 0 ? null : days.Error);
        return days.Warn >= days.Error ? throw new LintException($"{what} must warn before they are errors, but warn is {days.Warn} days and error is {days.Error}") : days;
    }

    private static Setting? ReadConfig(string workingDirectory, LintHost host)
    {
        var manifest = ConfigFiles.FindUp(workingDirectory, "package.json");
        var inManifest = manifest is null ? null
            : !TextFile.TryReadIfItHas(manifest, "lintTodo"u8, out var file, out var problem) ? throw new LintException($"{manifest}: {problem}")
            : file.Text == "" ? null
            : ConfigValues.ParseJson(file.Text, out _)?.Member("lintTodo");
        var path = ConfigFiles.FindUp(workingDirectory, ".lint-todorc.js");
        var found = path is null ? inManifest
            : inManifest is null ? ConfigReader.Read(path, host)
            : throw new LintException("Todos are configured both in package.json and in .lint-todorc.js; keep one");
        if (found is null)
        {
            return null;
        }

        // The days are given for all linters, or under this one's name.
        var json = JsonElement.Parse(found.ToJsonString());
        var config = new Setting(json, path ?? manifest!, path is null ? ["lintTodo"] : []);
        var keys = config.Keys();
        var isForAll = keys is [] || keys.Contains("daysToDecay") || keys.Contains("daysToDecayByRule");
        var own = isForAll ? config : config[Todo.Engine];
        return own.Exists ? own : null;
    }
}
