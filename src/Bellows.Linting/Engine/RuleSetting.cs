using System.Text.Json.Nodes;
using Bellows.Workspace.Configuration;

namespace Bellows.Linting.Engine;

/// <summary>The numbers are those of the JSON report.</summary>
internal enum Severity
{
    Todo = -1,
    Off = 0,
    Warning = 1,
    Error = 2,
}

/// <summary>What a config says about one rule. Null options mean the defaults.</summary>
internal sealed record RuleSetting(Severity Severity, JsonNode? Options = null)
{
    public static RuleSetting From(JsonNode? value) => value switch
    {
        null or JsonValue { } when value is null || value.Flag == false || value.Number == 0 => new(Severity.Off),
        JsonValue when value.Flag == true => new(Severity.Error),
        JsonValue when SeverityOf(value) is { } severity => new(severity),
        JsonArray and [var first, ..] list when SeverityOf(first) is { } severity =>
            list is [_, { } options, ..] ? new(options.Flag == false ? Severity.Off : severity, options) : new(severity),
        _ => new(Severity.Error, value),
    };

    private static Severity? SeverityOf(JsonNode? value) => value?.Text switch
    {
        "off" => Severity.Off,
        "warn" => Severity.Warning,
        "error" => Severity.Error,
        _ => null,
    };
}
