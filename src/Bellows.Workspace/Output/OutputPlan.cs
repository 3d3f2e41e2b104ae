using Bellows.Workspace.Files;

namespace Bellows.Workspace.Output;

/// <summary>What is written. It says how the output of an earlier run is recognized.</summary>
internal enum OutputKind
{
    /// <summary>The build of an app.</summary>
    Site,

    /// <summary>One file for each source: an addon's build, its declarations, or compiled files.</summary>
    Modules,

    Report,

    /// <summary>Files that the project's own config asks for by name, wherever they are.</summary>
    Configured,
}

/// <param name="Name">Relative to the output folder, with forward slashes.</param>
/// <param name="Content">Null while it is not known, and for a file that waits in a staging folder.</param>
internal sealed record OutputFile(string Name, byte[]? Content = null, string? StagedAt = null)
{
    public static List<OutputFile> StagedIn(string staging) =>
        FolderTree.List(staging).ConvertAll(entry => new OutputFile(entry.Name, StagedAt: $"{staging}/{entry.Name}"));

    /// <summary>Whether the file at the path has these bytes already.</summary>
    public bool IsAt(string path)
    {
        var length = Content?.Length ?? (File.Exists(StagedAt) ? new FileInfo(StagedAt).Length : -1);
        return !RealPaths.IsLink(path)
            && FileStatus.Of(path) is not { IsRegular: false }
            && new FileInfo(path) is { Exists: true } file
            && file.Length == length
            && File.ReadAllBytes(path).AsSpan().SequenceEqual(Content ?? File.ReadAllBytes(StagedAt!));
    }
}

/// <summary>What a command is about to do to a folder.</summary>
/// <param name="Folder">A real path.</param>
/// <param name="Empties">Whether the folder's other files are deleted.</param>
internal sealed record OutputPlan(string Folder, OutputKind Kind, IReadOnlyList<OutputFile> Files, bool Empties)
{
    /// <summary>These make a checkout of the published site, or keep the folder in the project's own.</summary>
    public static readonly string[] KeptNames = [".git", ".gitignore", ".gitkeep", ".keep"];

    public string PathOf(string name) => $"{Folder.TrimEnd('/')}/{name}";

    /// <summary>The files and links that emptying replaces or deletes.</summary>
    public List<TreeEntry> OldEntries() => Empties ? FolderTree.List(Folder, Keeps) : [];

    /// <summary>Whether emptying reaches into this folder, which lies within the output folder.</summary>
    public bool Clears(string folder) =>
        Empties && (folder == Folder || (Clears(DiskView.ParentOf(folder)!) && !Keeps(folder[(Folder.Length + 1)..])));

    private bool Keeps(string name) => Kind == OutputKind.Site
        ? KeptNames.Contains(name)
        : Path.GetFileName(name) is ['.', ..] or "node_modules";
}
