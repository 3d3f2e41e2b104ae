using System.Text.Json;
using Bellows.Text;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Workspace.Configuration;

/// <summary>A value in a config file. It may be absent, but one of the wrong type stops the command.</summary>
/// <param name="keys">The way to it from the top of the file.</param>
internal sealed class Setting(JsonElement value, string file, params string[] keys)
{
    public JsonElement Value => value;

    public bool Exists => value.Exists();

    public Setting this[string key] => Exists && value.ValueKind != JsonValueKind.Object
        ? throw Wrong("an object")
        : new(value.Member(key), file, [.. keys, key]);

    public static Setting InManifest(Package package) => new(package.Json, $"{package.Root}/package.json");

    public bool? Flag() => value.ValueKind switch
    {
        JsonValueKind.True or JsonValueKind.False => value.IsTrue(),
        _ => Exists ? throw Wrong("true or false") : null,
    };

    public string? Text() => !Exists ? null : value.Text() ?? throw Wrong("a string");

    public string? Path() => Text() is "" ? throw Wrong("a path") : Text();

    public string? OneOf(params string[] choices) => !Exists || choices.Contains(value.Text())
        ? value.Text()
        : throw Wrong(string.Join(" or ", choices.Select(choice => $"\"{choice}\"")));

    public int? WholeNumber() => value.ValueKind switch
    {
        JsonValueKind.Number when value.TryGetInt32(out var number) => number,
        _ => Exists ? throw Wrong("a whole number") : null,
    };

    /// <summary>A list of strings, or one string.</summary>
    public string[]? Texts()
    {
        var isList = value.ValueKind == JsonValueKind.Array && value.Items().All(item => item.Text() is not null);
        return !Exists ? null : isList || value.Text() is not null ? value.Texts() : throw Wrong("a list of strings");
    }

    public string[] Keys() => !Exists || value.ValueKind == JsonValueKind.Object
        ? [.. value.Members().Select(member => member.Name)]
        : throw Wrong("an object");

    /// <summary>For an object that no other tool reads.</summary>
    public Setting WithOnly(params string[] known)
    {
        if (Array.Find(Keys(), key => !known.Contains(key)) is { } unknown)
        {
            var meant = Suggestions.Closest(unknown, known);
            var help = meant is null ? $"there are {string.Join(", ", known)}" : $"did you mean `{meant}`?";
            throw new ProjectException($"{this[unknown].Describe()} is not a setting", help);
        }

        return this;
    }

    private ProjectException Wrong(string wanted)
    {
        var given = value.ValueKind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => "this list",
            _ => CodeFrame.Printable(value.GetRawText()),
        };
        return new($"{Describe()} must be {wanted}, not {given}");
    }

    /// <summary>A parsed value has no place, so its keys are looked for in the text, one after another.</summary>
    private string Describe()
    {
        var text = TextFile.TryRead(file, out var read, out _) ? read.Text : "";
        var at = 0;
        foreach (var key in keys)
        {
            var quoted = text.IndexOf($"\"{key}\"", at, StringComparison.Ordinal);
            at = Math.Max(at, quoted >= 0 ? quoted : text.IndexOf(key, at, StringComparison.Ordinal));
        }

        var name = keys is [] ? "The file" : $"`{CodeFrame.Printable(string.Join('.', keys))}`";
        return $"{file}:{text.AsSpan(0, at).Count('\n') + 1}: {name}";
    }
}
