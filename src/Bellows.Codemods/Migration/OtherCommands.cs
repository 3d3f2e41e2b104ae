using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Codemods.Migration;

/// <summary>Finds the places besides a package's scripts that run commands: Git hooks and CI.</summary>
internal static class OtherCommands
{
    private static readonly string[] Sections = ["lint-staged", "nano-staged", "husky", "simple-git-hooks", "wireit"];

    private static readonly (string Folder, string Pattern)[] Files = [(".", ".lintstagedrc*"), (".", "*.yml"), (".husky", "*"), (".github/workflows", "*"), (".circleci", "*")];

    /// <summary>The text of each place.</summary>
    public static List<string> In(Package package) =>
    [
        .. package.Json.Members().Where(member => Sections.Contains(member.Name)).Select(member => member.Value.GetRawText()),
        .. Files.Where(place => Directory.Exists(Path.Join(package.Root, place.Folder)))
            .SelectMany(place => Directory.GetFiles(Path.Join(package.Root, place.Folder), place.Pattern))
            .Select(path => TextFile.TryRead(path, out var file, out _) ? file.Text : ""),
    ];
}
