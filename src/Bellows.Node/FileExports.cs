using Bellows.Workspace.Files;

namespace Bellows.Node;

internal static class FileExports
{
    public static readonly (string, NativeFunction)[] All =
    [
        ("replaceFolder", ReplaceFolder),
        ("hashContent", arguments => [ContentHash.Of(arguments[0]!, arguments[1]!.Split('\0', StringSplitOptions.RemoveEmptyEntries))]),
    ];

    private static string?[]? ReplaceFolder(string?[] arguments)
    {
        FolderSwap.Replace(DiskView.Normalize(arguments[0]!), DiskView.Normalize(arguments[1]!), keepsOldFiles: arguments[2] == "true");
        return null;
    }
}
