using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Bellows.Workspace.Files;

namespace Bellows.Linting.Configuration;

internal sealed record ConfigProblem(string Message, bool IsError);

internal sealed record ConfigOverride(Glob[] Files, List<ActiveRule> Rules);

/// <summary>Every rule that the config names for a file, and those of them that are on.</summary>
internal sealed record FileConfig(OrderedDictionary<string, ActiveRule> Named, RuleSet Active);

/// <summary>A loaded config. Its paths are relative to the working directory.</summary>
internal sealed class LintConfig(List<ActiveRule> rules, List<ConfigOverride> overrides)
{
    private readonly ConcurrentDictionary<string, FileConfig> _byMatches = new();

    /// <summary>As it was written.</summary>
    public required JsonObject Source { get; init; }

    public required List<ConfigProblem> Problems { get; init; }

    public required Glob[] Ignored { get; init; }

    public required List<(string Name, string? OutputFile)> Formatters { get; init; }

    public required CheckOptions Checks { get; init; }

    /// <summary>A pattern may leave out the extension.</summary>
    public bool Ignores(string path) => Ignored.Length > 0 && (MatchesAny(Ignored, path) || MatchesAny(Ignored, Path.ChangeExtension(path, null)));

    public FileConfig For(string path)
    {
        var matches = new char[overrides.Count];
        for (var i = 0; i < matches.Length; i++)
        {
            matches[i] = MatchesAny(overrides[i].Files, path) ? 'y' : 'n';
        }

        return _byMatches.GetOrAdd(new string(matches), static (key, config) => config.Merge(key), this);
    }

    /// <summary>What <c>--print-config</c> shows.</summary>
    public JsonObject Describe(string path)
    {
        var named = For(path).Named.Values.Select(rule => KeyValuePair.Create<string, JsonNode?>(rule.Name, new JsonObject
        {
            ["config"] = rule.Setting.Options?.DeepClone() ?? rule.Setting.Severity != Severity.Off,
            ["severity"] = (int)rule.Setting.Severity,
        }));
        return new JsonObject
        {
            ["rules"] = new JsonObject(named),
            ["overrides"] = Source["overrides"]?.DeepClone() ?? new JsonArray(),
            ["ignore"] = Source["ignore"]?.DeepClone() ?? new JsonArray(),
            ["format"] = Source["format"]?.DeepClone() ?? new JsonObject(),
            ["plugins"] = Source["plugins"]?.DeepClone() ?? new JsonArray(),
            ["reportUnusedDisableDirectives"] = Checks.ReportsUnusedDirectives,
            ["checkHbsTemplateLiterals"] = Checks.ChecksLiterals,
        };
    }

    private static bool MatchesAny(Glob[] globs, string path)
    {
        // A wildcard does not match `..`, yet `**/*.gjs` is meant for such a file too.
        var inner = path.AsSpan();
        while (inner.StartsWith("../"))
        {
            inner = inner["../".Length..];
        }

        foreach (var glob in globs)
        {
            if (glob.IsMatch(glob.Pattern.StartsWith("**", StringComparison.Ordinal) ? inner : path))
            {
                return true;
            }
        }

        return false;
    }

    private FileConfig Merge(string matches)
    {
        var named = new OrderedDictionary<string, ActiveRule>();
        foreach (var rule in rules.Concat(overrides.Where((_, i) => matches[i] == 'y').SelectMany(entry => entry.Rules)))
        {
            named[rule.Name] = rule;
        }

        return new FileConfig(named, new RuleSet([.. named.Values.Where(rule => rule.Setting.Severity != Severity.Off)]));
    }
}
