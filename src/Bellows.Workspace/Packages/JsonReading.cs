using System.Text.Json;

namespace Bellows.Workspace.Packages;

/// <summary>Reads JSON that people wrote: a missing member, or one of another type, is simply absent.</summary>
internal static class JsonReading
{
    public static JsonElement Member(this JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var value) ? value : default;

    public static bool Exists(this JsonElement json) => json.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public static bool IsTrue(this JsonElement json) => json.ValueKind == JsonValueKind.True;

    public static string? Text(this JsonElement json) => json.ValueKind == JsonValueKind.String ? json.GetString() : null;

    public static IEnumerable<JsonElement> Items(this JsonElement json) => json.ValueKind == JsonValueKind.Array ? json.EnumerateArray() : [];

    public static IEnumerable<JsonProperty> Members(this JsonElement json) => json.ValueKind == JsonValueKind.Object ? json.EnumerateObject() : [];

    /// <summary>An array of strings, or one string.</summary>
    public static string[] Texts(this JsonElement json) => json.Text() is { } one ? [one] : [.. json.Items().Select(Text).OfType<string>()];

    public static IEnumerable<(string Key, string Value)> TextMembers(this JsonElement json) =>
        json.Members().Where(member => member.Value.ValueKind == JsonValueKind.String).Select(member => (member.Name, member.Value.GetString()!));
}
