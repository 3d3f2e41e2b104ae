using System.Text.Json.Nodes;
using Bellows.Linting.Plugins;
using Bellows.Linting.Rules;
using Bellows.Workspace.Configuration;
using Bellows.Workspace.Files;

namespace Bellows.Linting.Configuration;

/// <summary>Finds the project's config, follows <c>extends</c>, and checks what it says.</summary>
internal sealed class ConfigLoader(LintOptions options, LintHost host)
{
    private static readonly string[] Keys = ["extends", "rules", "ignore", "overrides", "plugins", "format", "reportUnusedDisableDirectives", "checkHbsTemplateLiterals"];

    private readonly OrderedDictionary<string, RuleSetting> _settings = [];
    private readonly List<JsonObject> _overrides = [];
    private readonly List<string> _open = [];
    private readonly List<ConfigProblem> _problems = [];
    private string _origin = "--config";
    private string? _path;
    private JsonObject _source = [];
    private JsonNode? _plugins;

    private bool HasPlugins => _source["plugins"] is not (null or JsonArray { Count: 0 });

    /// <summary>The rule names and presets of the config's plugins. Asking starts Node.</summary>
    private JsonNode? Plugins => _plugins ??= HasPlugins ? host.Ask("plugins", new JsonObject { ["path"] = _path, ["plugins"] = _source["plugins"]!.DeepClone() }) : null;

    public LintConfig Load()
    {
        _source = ReadSource() as JsonObject ?? throw Fail("it must export an object");
        RequireKeys(_source, Keys, "a config");
        Extend(_source);
        foreach (var rule in options.Rules)
        {
            var (name, value) = rule.Split(':', 2) is [var first, var rest] ? (first, rest) : throw new LintException($"--rule takes NAME:SETTING, such as {rule}:error");
            var parsed = ConfigValues.ParseJson(value, out var problem);
            _settings[RuleCatalog.Canonical(name)] = RuleSetting.From(problem is null ? parsed : value is ['[' or '{', ..] ? throw new LintException($"--rule {name}: the setting is {problem}") : value);
        }

        var (rules, overrides) = (Activate(_settings), _overrides.ConvertAll(entry => new ConfigOverride(Globs(entry, "files"), Activate(SettingsIn(entry)))));
        var pluginRules = _plugins?["rules"]?.Texts;
        return new LintConfig(rules, overrides)
        {
            Source = _source,
            Problems = _problems,
            Ignored = Globs(_source, "ignore"),
            Formatters = Formatters(),
            Checks = new CheckOptions
            {
                ReadsComments = options.ReadsComments,
                ChecksLiterals = Flag("checkHbsTemplateLiterals") ?? true,
                ReportsUnusedDirectives = options.ReportsUnusedDirectives ?? Flag("reportUnusedDisableDirectives") ?? false,
                ReportsDisablesOfOffRules = Flag("reportUnusedDisableDirectives") ?? false,
                IsPluginRule = name => pluginRules?.Contains(name) ?? HasPlugins,
                Plugins = new PluginRules(host),
            },
        };
    }

    private JsonNode? ReadSource()
    {
        if (options.ConfigJson is { } json)
        {
            return ConfigValues.ParseJson(json, out var problem) ?? throw Fail($"it is {problem ?? "null"}");
        }

        _path = options.SkipsConfigFile ? null
            : options.ConfigPath is null ? ConfigFiles.FindUp(options.WorkingDirectory, ".template-lintrc.js", ".template-lintrc.mjs", ".template-lintrc.cjs")
            : Path.GetFullPath(options.ConfigPath, options.WorkingDirectory) is var given && !File.Exists(given) && File.Exists(given + ".js") ? given + ".js" : given;
        _origin = _path is null ? "--rule" : Path.GetRelativePath(options.WorkingDirectory, _path);
        return _path is null ? new JsonObject() : ConfigReader.Read(_path, host);
    }

    private void Extend(JsonObject config)
    {
        foreach (var name in Texts(config, "extends").Where(name => !_open.Contains(name)))
        {
            var presets = PresetConfigs.Names.Contains(name) ? null : Plugins?["configurations"] as JsonObject;
            if ((PresetConfigs.Find(name) ?? presets?[name]) is not JsonObject preset)
            {
                string[] known = [.. PresetConfigs.Names, .. presets?.Select(entry => entry.Key) ?? []];
                throw Fail($"there is no preset `{name}`; " + (Suggestions.Closest(name, known) is { } close ? $"did you mean `{close}`?" : $"there are {string.Join(", ", known)}"));
            }

            _open.Add(name);
            Extend(preset);
            _open.Remove(name);
        }

        foreach (var (name, setting) in SettingsIn(config))
        {
            _settings[name] = setting;
        }

        foreach (var entry in config["overrides"] as JsonArray ?? (config["overrides"] is null ? [] : throw Fail("`overrides` must be a list")))
        {
            _overrides.Add(entry as JsonObject ?? throw Fail("each of `overrides` must be an object"));
            RequireKeys(_overrides[^1], ["files", "rules"], "an override");
        }
    }

    private IEnumerable<KeyValuePair<string, RuleSetting>> SettingsIn(JsonObject config) =>
        (config["rules"] as JsonObject ?? (config["rules"] is null ? [] : throw Fail("`rules` must be an object")))
            .Select(entry => KeyValuePair.Create(RuleCatalog.Canonical(entry.Key), RuleSetting.From(entry.Value)));

    /// <summary>A rule that cannot run is kept as one that is off.</summary>
    private List<ActiveRule> Activate(IEnumerable<KeyValuePair<string, RuleSetting>> settings)
    {
        var rules = new List<ActiveRule>();
        foreach (var (name, setting) in settings)
        {
            var (info, isOn, problem) = (RuleCatalog.Find(name), setting.Severity != Severity.Off, (string?)null);
            var pluginRules = (info is null && isOn ? Plugins : _plugins)?["rules"]?.Texts;
            var rule = pluginRules?.Contains(name) == true || (!isOn && (info is not null || HasPlugins)) ? new ActiveRule(name, setting)
                : info is not null ? ActiveRule.Create(info, setting, out problem)
                : null;
            if (rule is null || problem is not null)
            {
                _problems.Add(new ConfigProblem($"{_origin}: {problem ?? RuleCatalog.DescribeUnknown(name, pluginRules ?? [])}", IsError: rule is null && isOn));
            }

            rules.Add(rule ?? new ActiveRule(name, new RuleSetting(Severity.Off)) { IsBroken = true });
        }

        return rules;
    }

    private List<(string Name, string? OutputFile)> Formatters()
    {
        var format = _source["format"];
        if (format is not (null or JsonObject) || format?["formatters"] is not (null or JsonArray))
        {
            throw Fail("`format` must be an object, with a list of `formatters`");
        }

        return [.. (format?["formatters"] as JsonArray ?? []).Select(ReadFormatter)];
    }

    private (string Name, string? OutputFile) ReadFormatter(JsonNode? entry)
    {
        RequireKeys(entry as JsonObject ?? [], ["name", "outputFile"], "a formatter");
        var name = entry?.Member("name")?.Text ?? throw Fail("each of `format.formatters` needs a `name`");
        var file = entry.Member("outputFile");
        return (name, file is null ? null : file.Text ?? throw Fail("a formatter's `outputFile` must be a string"));
    }

    private bool? Flag(string key) => _source[key] is { } value ? value.Flag ?? throw Fail($"`{key}` must be true or false") : null;

    private string[] Texts(JsonObject config, string key) =>
        config[key] is not { } value ? [] : value.Text is { } only ? [only] : value.Texts ?? throw Fail($"`{key}` must be a string or a list of strings");

    private Glob[] Globs(JsonObject config, string key) => Array.ConvertAll(Texts(config, key), pattern => new Glob(pattern));

    private void RequireKeys(JsonObject config, string[] known, string what)
    {
        if (config.Select(entry => entry.Key).FirstOrDefault(key => !known.Contains(key)) is { } unknown)
        {
            throw Fail($"{what} has no `{unknown}`; " + (Suggestions.Closest(unknown, known) is { } close ? $"did you mean `{close}`?" : $"it has {string.Join(", ", known)}"));
        }
    }

    private LintException Fail(string problem) => new($"{_origin}: {problem}");
}
