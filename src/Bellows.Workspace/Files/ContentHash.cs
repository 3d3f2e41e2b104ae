using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Bellows.Workspace.Files;

/// <summary>A cache key for some text and everything in some files and folders, wherever those are.</summary>
internal static class ContentHash
{
    public static string Of(string text, IEnumerable<string> paths)
    {
        var hash = new XxHash128();
        var disk = new DiskView();
        Add(text);
        foreach (var path in paths.Select(DiskView.Normalize))
        {
            Add("");
            foreach (var file in Directory.Exists(path) ? disk.FilesUnder(path).Select(name => $"{path}/{name}") : [path])
            {
                Add(file[path.Length..]);
                try
                {
                    hash.Append(File.ReadAllBytes(file));
                }
                catch (Exception error) when (error is IOException or UnauthorizedAccessException)
                {
                    Add("unreadable");
                }
            }
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());

        void Add(string part) => hash.Append(MemoryMarshal.AsBytes((part + "\0").AsSpan()));
    }
}
