namespace Bellows.Scaffolding.Publishing;

/// <summary>Brings a build folder up to date. Unchanged files are left alone, so an app that watches it reloads only what changed.</summary>
internal static class OutputFolder
{
    /// <summary>Refuses a folder whose emptying would lose the user's work.</summary>
    public static string Locate(string root, string folder, string sources)
    {
        var disk = new DiskView();
        var given = DiskView.Normalize(Path.GetFullPath(folder, root));
        var (path, source) = (Directory.Exists(given) ? disk.RealPath(given) : given, DiskView.Join(root, sources));
        return path == root || path == source || DiskView.IsInside(source, path) || DiskView.IsInside(path, source) || File.Exists($"{path}/package.json")
            ? throw new ProjectException($"{path} holds sources, so a build cannot replace it")
            : path;
    }

    public static void Update(string folder, IReadOnlyDictionary<string, byte[]> files, bool removesOthers)
    {
        foreach (var (path, content) in files)
        {
            var file = $"{folder}/{path}";
            if (!(File.Exists(file) && File.ReadAllBytes(file).AsSpan().SequenceEqual(content)) && !AtomicFile.TryWrite(file, content, out var problem))
            {
                throw new ProjectException($"{file}: {problem}");
            }
        }

        foreach (var stale in removesOthers && Directory.Exists(folder) ? new DiskView().FilesUnder(folder).Where(path => !files.ContainsKey(path)) : [])
        {
            Changes.ChangeSet.DeleteFile($"{folder}/{stale}", folder);
        }
    }
}
