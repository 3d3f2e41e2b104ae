using Bellows.Workspace.Files;

namespace Bellows.Node;

internal static class FileExports
{
    public static readonly (string, NativeFunction)[] All =
    [
        ("readText", arguments => TextFile.TryRead(arguments[0]!, out var file, out var problem) ? [file.Text] : [null, problem]),
        ("encodeLike", arguments => [Convert.ToBase64String((TextFile.TryRead(arguments[0]!, out var file, out _) ? file : new TextFile("", TextFile.Utf8)).Encode(arguments[1]!))]),
        ("findNonUtf8", arguments => [.. arguments[0]!.Split('\0', StringSplitOptions.RemoveEmptyEntries).Where(TextFile.NeedsOurReader)]),
        ("hashContent", arguments => [ContentHash.Of(arguments[0]!, arguments[1]!.Split('\0', StringSplitOptions.RemoveEmptyEntries))]),
    ];
}
