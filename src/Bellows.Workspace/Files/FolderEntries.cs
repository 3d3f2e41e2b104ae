using System.IO.Enumeration;

namespace Bellows.Workspace.Files;

/// <summary>A link to a folder is both.</summary>
internal delegate void EntryVisitor(ReadOnlySpan<char> name, bool isFolder, bool isLink);

internal static class FolderEntries
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = true };

    /// <summary>Visits a folder's entries, in no order. One that is missing or closed to us has none.</summary>
    public static void Visit(string folder, EntryVisitor visit)
    {
        if (LinuxFiles.TryList(folder, visit) || !Directory.Exists(folder))
        {
            return;
        }

        try
        {
            var entries = new FileSystemEnumerable<bool>(folder, (ref _) => false, Everything) { ShouldIncludePredicate = Note };
            using var reader = entries.GetEnumerator();
            reader.MoveNext();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Whoever needs a file from it reports that.
        }

        bool Note(ref FileSystemEntry entry)
        {
            visit(entry.FileName, entry.IsDirectory, entry.Attributes.HasFlag(FileAttributes.ReparsePoint));
            return false;
        }
    }
}
