using System.Text;

namespace Bellows.Scaffolding.Changes;

/// <summary>What one command does to a project's files. Every conflict is settled before the first write.</summary>
internal sealed class ChangeSet(string root)
{
    private readonly DiskView _disk = new();
    private readonly List<Change> _changes = [];

    public void Create(string path, string text) => Create(path, Encoding.UTF8.GetBytes(text));

    public void Create(string path, byte[] content)
    {
        var file = Locate(path);
        _changes.Add(!File.Exists(file) ? new("create", path, file, content)
            : Holds(file, content) ? new("identical", path, file, null)
            : new("overwrite", path, file, content, NeedsConsent: true));
    }

    /// <summary>Deleting needs consent unless the file still holds one of the <paramref name="generated"/> contents.</summary>
    public void Delete(string path, params IEnumerable<byte[]> generated)
    {
        if (Locate(path) is var file && File.Exists(file))
        {
            _changes.Add(new("remove", path, file, null, NeedsConsent: !generated.Any(content => Holds(file, content))));
        }
    }

    public void Edit(string path, TextFile old, string text)
    {
        if (text != old.Text)
        {
            _changes.Add(new("update", path, Locate(path), old.Encode(text)));
        }
    }

    /// <summary>Gives the lines to print.</summary>
    public string Apply(bool isDryRun, bool isForced)
    {
        if (_changes.Find(change => change.Verb != "identical" && FileStatus.IsReadOnly(change.File)) is { } locked)
        {
            throw new ProjectException($"Nothing was changed, because {CodeFrame.Printable(locked.Path)} is read-only");
        }

        var conflicts = _changes.FindAll(change => change.NeedsConsent && !isForced);
        if (!isDryRun && conflicts.Count > 0 && (Console.IsInputRedirected || Console.IsErrorRedirected))
        {
            var lines = conflicts.Select(change => $"\n   {CodeFrame.Printable(change.Path)}");
            throw new ProjectException($"Nothing was changed, because this would {conflicts[0].Verb} files that differ from what the generator writes:{string.Concat(lines)}", "pass --force to do it anyway");
        }

        var declined = isDryRun ? [] : conflicts.FindAll(change => !Confirm(change));
        var report = new StringBuilder();
        foreach (var change in _changes)
        {
            var isKept = declined.Contains(change);
            if (!isDryRun && !isKept)
            {
                Carry(change);
            }

            report.Append("  ").Append((isKept ? "keep" : change.Verb).PadRight(10)).Append(CodeFrame.Printable(change.Path));
            report.Append(isDryRun && conflicts.Contains(change) ? "  (differs, so it would ask first)\n" : "\n");
        }

        return report.ToString();
    }

    private static bool Confirm(Change change)
    {
        Console.Error.Write($"{CodeFrame.Printable(change.Path)} differs from what the generator writes. Really {change.Verb} it? [y/N] ");
        return Console.ReadLine()?.Trim().ToUpperInvariant() is "Y" or "YES";
    }

    // A checkout or an editor may have changed the line ends or the encoding, which is not the user's work.
    private static bool Holds(string file, byte[] content) => Normalize(File.ReadAllBytes(file)) == Normalize(content);

    private static string Normalize(byte[] bytes) =>
        (TextFile.TryDecode(bytes, out var file, out _) ? file.Text : Convert.ToHexString(bytes)).Replace("\r\n", "\n").TrimEnd('\n');

    private void Carry(Change change)
    {
        if (change.Verb == "remove")
        {
            FolderTree.Delete(change.File, root);
        }
        else if (change.Content is not null && !AtomicFile.TryWrite(change.File, change.Content, out var problem))
        {
            throw new ProjectException($"{change.Path}: {problem}");
        }
    }

    private string Locate(string path)
    {
        var file = DiskView.Join(root, path);
        var existing = file;
        while (!Path.Exists(existing))
        {
            existing = DiskView.ParentOf(existing)!;
        }

        if (!DiskView.IsInside(file, root) || (existing != root && !DiskView.IsInside(_disk.RealPath(existing), _disk.RealPath(root))))
        {
            throw new ProjectException($"{path} leads outside the project");
        }

        return Directory.Exists(file) ? throw new ProjectException($"{path} is a folder") : file;
    }

    private sealed record Change(string Verb, string Path, string File, byte[]? Content, bool NeedsConsent = false);
}
