using System.Text;

namespace Bellows.Workspace.Files;

/// <summary>Reads a file with one setting a line, such as <c>.gitignore</c>. Passing over one would change what a command does.</summary>
internal static class SettingsFile
{
    /// <summary>Null if there is none. Bytes that cannot be decoded are an error, except in a comment.</summary>
    public static string? Read(string path, string commentSigns)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        if (TextFile.TryRead(path, out var file, out var problem))
        {
            return file.Text;
        }

        if (!problem.StartsWith("Line ", StringComparison.Ordinal))
        {
            throw new ProjectException($"{path}: {problem}");
        }

        var lines = Encoding.Latin1.GetString(File.ReadAllBytes(path)).Split('\n').Select(line => line.TrimStart() is [var first, ..] && commentSigns.Contains(first) ? "" : line);
        return TextFile.TryDecode(Encoding.Latin1.GetBytes(string.Join('\n', lines)), out file, out problem) ? file.Text : throw new ProjectException($"{path}: {problem}");
    }
}
