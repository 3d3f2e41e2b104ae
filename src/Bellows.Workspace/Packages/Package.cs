using System.Text.Json;
using Bellows.Workspace.Files;

namespace Bellows.Workspace.Packages;

/// <summary>A folder with a <c>package.json</c>.</summary>
internal sealed class Package
{
    public Package(string root)
    {
        Root = root;
        var path = $"{root}/package.json";
        if (!TextFile.TryRead(path, out var file, out var problem))
        {
            throw new ProjectException($"{path}: {problem}");
        }

        try
        {
            Json = JsonElement.Parse(file.Text);
        }
        catch (JsonException error)
        {
            throw new ProjectException($"{path}:{error.LineNumber + 1}:{error.BytePositionInLine + 1}: This is not valid JSON");
        }

        Name = Json.Member("name").Text() ?? Path.GetFileName(root);
        Meta = Json.Member("ember-addon");
        IsAddon = HasKeyword("ember-addon");
        IsV2Addon = IsAddon && Meta.Member("version") is { ValueKind: JsonValueKind.Number } version && version.GetDouble() >= 2;
    }

    /// <summary>The real path, with forward slashes.</summary>
    public string Root { get; }

    public JsonElement Json { get; }

    public string Name { get; }

    public string Version => Json.Member("version").Text() ?? "0.0.0";

    /// <summary>The <c>ember-addon</c> member.</summary>
    public JsonElement Meta { get; }

    public bool IsAddon { get; }

    public bool IsV2Addon { get; }

    /// <summary>The package that a bare specifier names, or null for a relative, absolute or special one.</summary>
    public static string? NameIn(string specifier)
    {
        if (specifier is "" or ['.' or '/' or '#' or '\0', ..])
        {
            return null;
        }

        var slash = specifier.IndexOf('/');
        slash = slash >= 0 && specifier[0] == '@' ? specifier.IndexOf('/', slash + 1) : slash;
        var name = slash < 0 ? specifier : specifier[..slash];
        return name.Contains(':') ? null : name;
    }

    public bool HasKeyword(string keyword) => Json.Member("keywords").Texts().Contains(keyword);

    public bool Lists(string section, string name) => Json.Member(section).Member(name).Exists();

    public bool DependsOn(string name, bool includesDevelopment) =>
        Lists("dependencies", name) || Lists("peerDependencies", name) || Lists("optionalDependencies", name) || (includesDevelopment && Lists("devDependencies", name));
}
