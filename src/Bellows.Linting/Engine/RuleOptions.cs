using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Bellows.Workspace.Configuration;

namespace Bellows.Linting.Engine;

/// <summary>A rule's options, read by type. What is wrong with them is collected, and the default stands in.</summary>
internal sealed class RuleOptions(JsonNode? value)
{
    private readonly List<string> _knownKeys = [];
    private bool _wasReadWhole;

    public string? Error { get; private set; }

    public bool IsObject => value is JsonObject;

    public bool IsList => value is JsonArray;

    public bool IsNumber => value?.GetValueKind() == JsonValueKind.Number;

    /// <summary>The rule was only switched on.</summary>
    public bool IsDefault => value is null || value.GetValueKind() == JsonValueKind.True;

    /// <summary>Set by the rules for which ember-template-lint refuses an unknown key; for the others it is a warning.</summary>
    public bool RejectsUnknownKeys { get; set; }

    public void Fail(string problem) => Error ??= problem;

    /// <summary>A null key means the options as a whole.</summary>
    public JsonNode? Raw(string? key)
    {
        if (key is null)
        {
            _wasReadWhole = true;
            return IsDefault ? null : value;
        }

        _knownKeys.Add(key);
        return (value as JsonObject)?[key];
    }

    public bool Flag(string key, bool fallback = false) => Raw(key) switch
    {
        null => fallback,
        var node when node.Flag is { } flag => flag,
        var node => Reject(key, node, "true or false", fallback),
    };

    public int Number(string? key, int fallback) => Raw(key) switch
    {
        null => fallback,
        var node when node.Number is { } number && double.IsInteger(number) && Math.Abs(number) <= 1e6 => (int)number,
        var node => Reject(key, node, "a whole number", fallback),
    };

    public string? Text(string? key) => Raw(key) is { } node ? node.Text ?? Reject<string?>(key, node, "a string", null) : null;

    public string? Choice(string? key, params string[] choices)
    {
        if (Raw(key) is not { } node || choices.Contains(node.Text))
        {
            return Raw(key)?.Text;
        }

        var hint = Suggestions.Closest(node.Text ?? "", choices) is { } close ? $" (did you mean \"{close}\"?)" : "";
        return Reject<string?>(key, node, string.Join(" or ", choices.Select(choice => $"\"{choice}\"")) + hint, null);
    }

    public string[]? Texts(string? key) => Raw(key) is { } node ? node.Texts ?? Reject<string[]?>(key, node, "a list of strings", null) : null;

    public Dictionary<string, string[]> TextsByName(string key) => Raw(key) switch
    {
        null => [],
        JsonObject map when map.All(entry => entry.Value?.Texts is not null) => map.ToDictionary(entry => entry.Key, entry => entry.Value!.Texts!),
        var node => Reject<Dictionary<string, string[]>>(key, node, "an object whose values are lists of strings", []),
    };

    /// <summary>A test made of names and regular expressions.</summary>
    public Predicate<string> Names(string key)
    {
        var (names, patterns) = (new List<string>(), new List<Regex>());
        var node = Raw(key);
        foreach (var item in node as JsonArray ?? (node is null ? [] : Reject<JsonArray>(key, node, "a list", [])))
        {
            if (item?.Text is { } name)
            {
                names.Add(name);
            }
            else if (item?.Regex is { } regex)
            {
                patterns.Add(regex);
            }
            else
            {
                Reject(key, item, "a list of strings and regular expressions", 0);
            }
        }

        return name => names.Contains(name) || (patterns.Count > 0 && MatchesAny(patterns, name));
    }

    /// <summary>Names what the rule never asked for. Call it after the rule has read its options.</summary>
    public string? DescribeUnread()
    {
        if (value is null || _wasReadWhole || IsDefault)
        {
            return null;
        }

        if (value is not JsonObject map)
        {
            var hint = Suggestions.Closest(value.Text?.Replace("warning", "warns", StringComparison.Ordinal) ?? "", ["off", "warn", "error"]);
            return hint is not null ? $"{value.ToJsonString()} is not a severity; did you mean \"{hint}\"?"
                : _knownKeys.Count == 0 ? $"it has no options, but was given {value.ToJsonString()}"
                : $"its options are an object with {string.Join(", ", _knownKeys.Distinct())}, not {value.ToJsonString()}";
        }

        return map.Select(entry => entry.Key).FirstOrDefault(key => !_knownKeys.Contains(key)) is not { } unknown ? null
            : Suggestions.Closest(unknown, _knownKeys) is { } close ? $"it has no option `{unknown}`; did you mean `{close}`?"
            : $"it has no option `{unknown}`; {(_knownKeys.Count == 0 ? "it has none" : "it has " + string.Join(", ", _knownKeys.Distinct()))}";
    }

    private static bool MatchesAny(List<Regex> patterns, string name) => patterns.Exists(pattern => pattern.IsMatch(name));

    private T Reject<T>(string? key, JsonNode? node, string expected, T fallback)
    {
        Fail($"{(key is null ? "its option" : $"`{key}`")} must be {expected}, not {node?.ToJsonString() ?? "null"}");
        return fallback;
    }
}
