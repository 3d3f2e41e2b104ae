using Bellows.Syntax.Scripts;

namespace Bellows.Scaffolding.Changes;

/// <summary>Reads a project's files, and stops the command with the place of any fault.</summary>
internal static class Sources
{
    public static TextFile Read(string file) => TextFile.TryRead(file, out var text, out var problem) ? text : throw new ProjectException($"{file}: {problem}");

    public static Script Parse(string path, string text) =>
        ScriptParser.Parse(text, ScriptOptions.ForPath(path)) is var script && script.Error is { } error ? throw ErrorAt(path, text, error) : script;

    public static ProjectException ErrorAt(string path, string text, Diagnostic error) => new($"{PlaceOf(path, text, error.Span.Start)}: {error.Message}", error.Help);

    public static string PlaceOf(string path, string text, int offset) => $"{path}:{text.AsSpan(0, offset).Count('\n') + 1}:{offset - text.AsSpan(0, offset).LastIndexOf('\n')}";

    public static string IndentAt(string text, int offset)
    {
        var line = text.AsSpan(text.AsSpan(0, offset).LastIndexOf('\n') + 1);
        return line[..^line.TrimStart(" \t").Length].ToString();
    }

    public static string LineEndOf(string text) => text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
}
