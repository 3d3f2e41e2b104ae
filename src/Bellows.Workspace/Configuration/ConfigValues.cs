using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Bellows.Workspace.Configuration;

/// <summary>Reads a config's values without throwing: each is null when the value has another type.</summary>
internal static class ConfigValues
{
    /// <summary>JSON has no regular expressions, so one is an object with its source under this key, and <c>flags</c>.</summary>
    public const string RegexKey = "$regex";

    extension(JsonNode node)
    {
        public string? Text => node.GetValueKind() == JsonValueKind.String ? node.GetValue<string>() : null;

        public bool? Flag => node.GetValueKind() switch { JsonValueKind.True => true, JsonValueKind.False => false, _ => null };

        public double? Number => node.GetValueKind() == JsonValueKind.Number ? double.Parse(node.ToJsonString(), CultureInfo.InvariantCulture) : null;

        public string[]? Texts => node is JsonArray items && items.All(item => item?.Text is not null) ? [.. items.Select(item => item!.Text!)] : null;

        public Regex? Regex
        {
            get
            {
                var ignoresCase = node.Member("flags")?.Text?.Contains('i') == true;
                try
                {
                    return node.Member(RegexKey)?.Text is { } source ? new Regex(source, ignoresCase ? RegexOptions.IgnoreCase : RegexOptions.None) : null;
                }
                catch (ArgumentException)
                {
                    return null;
                }
            }
        }

        public JsonNode? Member(string key) => (node as JsonObject)?[key];
    }

    /// <summary>On failure, <paramref name="problem"/> says where the text stops being JSON.</summary>
    public static JsonNode? ParseJson(string text, out string? problem)
    {
        try
        {
            problem = null;
            using var document = JsonDocument.Parse(text);
            return Copy(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            problem = error is JsonException at ? $"not valid JSON at line {at.LineNumber + 1}, column {at.BytePositionInLine + 1}" : "not valid JSON";
            return null;
        }
    }

    // JsonNode.Parse throws later, on a repeated key; in JavaScript the last one wins.
    private static JsonNode? Copy(JsonElement element)
    {
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                var map = new JsonObject();
                foreach (var property in element.EnumerateObject())
                {
                    map[property.Name] = Copy(property.Value);
                }

                return map;
            case JsonValueKind.Array:
                return new JsonArray([.. element.EnumerateArray().Select(Copy)]);
            default:
                return element.ValueKind == JsonValueKind.String ? JsonValue.Create(element.GetString()) : JsonValue.Create(element.Clone());
        }
    }
}
