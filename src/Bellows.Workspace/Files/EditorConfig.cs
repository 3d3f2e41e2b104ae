using System.Collections.Concurrent;

namespace Bellows.Workspace.Files;

/// <summary>Answers what the <c>.editorconfig</c> files above a file say about it. Each is read once.</summary>
internal sealed class EditorConfig
{
    private readonly ConcurrentDictionary<string, Section[]> _sectionsByFolder = new();

    /// <summary>Keys and values are in lower case.</summary>
    public Dictionary<string, string> For(string fullPath)
    {
        var values = new Dictionary<string, string>();
        var path = fullPath.Replace(Path.DirectorySeparatorChar, '/');
        foreach (var section in SectionsIn(Path.GetDirectoryName(fullPath)))
        {
            if (section.Glob.IsMatch(path.AsSpan(section.FolderLength).TrimStart('/')))
            {
                foreach (var (key, value) in section.Values)
                {
                    values[key] = value;
                }
            }
        }

        if (values.GetValueOrDefault("indent_size", values.GetValueOrDefault("indent_style", "")) == "tab")
        {
            values["indent_size"] = values.GetValueOrDefault("tab_width", "tab");
        }

        return values;
    }

    private Section[] SectionsIn(string? folder) => folder is null ? [] : _sectionsByFolder.GetOrAdd(folder, Read);

    private Section[] Read(string folder)
    {
        var path = Path.Join(folder, ".editorconfig");
        var sections = new List<Section>();
        var preamble = new Dictionary<string, string>();
        foreach (var written in SettingsFile.Read(path, "#;")?.Split('\n', '\r') ?? [])
        {
            var line = written.Trim();
            if (line.StartsWith('[') && line.LastIndexOf(']') is > 0 and var end)
            {
                var name = line[1..end];
                var pattern = (name.Contains('/') ? name.TrimStart('/') : "**/" + name).Replace("**.", "**/*.", StringComparison.Ordinal);
                sections.Add(new Section(new Glob(pattern, GlobOptions.Dot), folder.Length, []));
            }
            else if (line.Split('#', ';')[0].Split(['=', ':'], 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                (sections is [.., var last] ? last.Values : preamble)[key.ToLowerInvariant()] = value.Trim('"', '\'').ToLowerInvariant();
            }
        }

        return [.. preamble.GetValueOrDefault("root") == "true" ? [] : SectionsIn(Path.GetDirectoryName(folder)), .. sections];
    }

    private sealed record Section(Glob Glob, int FolderLength, Dictionary<string, string> Values);
}
