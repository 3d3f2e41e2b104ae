namespace Bellows.Workspace.Configuration;

internal static class ConfigFiles
{
    /// <summary>The first of these names in the folder, or else in the nearest folder above it.</summary>
    public static string? FindUp(string start, params ReadOnlySpan<string> names)
    {
        for (var folder = start; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            foreach (var name in names)
            {
                if (Path.Join(folder, name) is var path && File.Exists(path))
                {
                    return path;
                }
            }
        }

        return null;
    }
}
