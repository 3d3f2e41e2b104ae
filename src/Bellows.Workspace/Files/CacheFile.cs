namespace Bellows.Workspace.Files;

/// <summary>A text that a later run can do without. It starts with its own hash, so that a damaged one is not used.</summary>
internal static class CacheFile
{
    /// <summary>Null if it is missing or damaged.</summary>
    public static string? Read(string path) =>
        TextFile.TryRead(path, out var file, out _) && file.Text.Split('\n', 2) is [var hash, var text] && hash == ContentHash.Of(text, []) ? text : null;

    public static void Write(string path, string text) => AtomicFile.TryWrite(path, TextFile.Utf8.GetBytes($"{ContentHash.Of(text, [])}\n{text}"), out _);
}
