using System.Buffers.Binary;
using System.Text;
using Bellows.Workspace.Files;

namespace Bellows.Workspace.Output;

/// <summary>
/// Says which files Git tracks, from the format that gitformat-index(5) describes. The <c>git</c> command is missing
/// from many build images, and refuses a checkout that another user owns.
/// </summary>
internal sealed class GitIndex
{
    private const int HeaderBytes = 12, StatusBytes = 40, HasMoreFlags = 0x4000;

    private readonly Dictionary<string, HashSet<string>> _byFolder = [];

    /// <summary>Asks every checkout around the file, since one may lie inside another.</summary>
    /// <param name="file">A real path.</param>
    public bool Tracks(string file)
    {
        for (var folder = DiskView.ParentOf(file); folder is not null; folder = DiskView.ParentOf(folder))
        {
            if (!_byFolder.TryGetValue(folder, out var tracked))
            {
                _byFolder[folder] = tracked = Path.Exists($"{folder}/.git") ? Read(folder) : [];
            }

            if (tracked.Contains(file))
            {
                return true;
            }
        }

        return false;
    }

    private static HashSet<string> Read(string checkout)
    {
        // In a worktree or a submodule, .git is a file that names the folder.
        var git = DiskView.Join(checkout, ".git");
        git = File.Exists(git) ? Path.GetFullPath(TextOf(git).Replace("gitdir:", "").Trim(), checkout) : git;
        var config = TextOf(Path.Combine(git, TextOf($"{git}/commondir").Trim(), "config"));
        var hashBytes = config.Contains("objectformat = sha256", StringComparison.OrdinalIgnoreCase) ? 32 : 20;

        // A split index keeps most of its entries in a second file.
        var tracked = new HashSet<string>(RealPaths.Comparer);
        var main = $"{git}/index";
        string[] indexes = File.Exists(main) ? [main, .. Directory.GetFiles(git, "sharedindex.*")] : [];
        foreach (var index in indexes)
        {
            try
            {
                var names = NamesIn(File.ReadAllBytes(index), hashBytes);
                tracked.UnionWith(names.Select(name => $"{checkout.TrimEnd('/')}/{name}"));
            }
            catch (Exception error) when (error is ArgumentException or IndexOutOfRangeException or FormatException)
            {
                throw new ProjectException($"{index} cannot be read, so it is not known which files Git tracks");
            }
        }

        return tracked;
    }

    private static string TextOf(string path) => TextFile.TryRead(path, out var file, out _) ? file.Text : "";

    private static List<string> NamesIn(ReadOnlySpan<byte> index, int hashBytes)
    {
        var version = BinaryPrimitives.ReadInt32BigEndian(index[4..]);
        if (!index.StartsWith("DIRC"u8) || version is < 2 or > 4)
        {
            throw new FormatException();
        }

        var names = new List<string>();
        byte[] name = [];
        var at = HeaderBytes;
        for (var left = BinaryPrimitives.ReadInt32BigEndian(index[8..]); left > 0; left--)
        {
            var start = at;
            at += StatusBytes + hashBytes;
            at += (BinaryPrimitives.ReadUInt16BigEndian(index[at..]) & HasMoreFlags) == 0 ? 2 : 4;

            // Version 4 says how much of the previous name to drop. The others pad an entry to eight bytes.
            var kept = version == 4 ? name.Length - ReadNumber(index, ref at) : 0;
            var rest = index.Slice(at, index[at..].IndexOf((byte)0));
            name = [.. name.AsSpan(0, kept), .. rest];
            at += rest.Length + 1;
            at += version == 4 ? 0 : (8 - ((at - start) % 8)) % 8;
            names.Add(Encoding.UTF8.GetString(name));
        }

        return names;
    }

    private static int ReadNumber(ReadOnlySpan<byte> index, ref int at)
    {
        var number = index[at] & 0x7F;
        while (index[at++] >= 0x80)
        {
            number = ((number + 1) << 7) | (index[at] & 0x7F);
        }

        return number;
    }
}
