using Bellows.Workspace.Configuration;

namespace Bellows.Codemods.Support;

/// <summary>Finds what forbids a change: a read-only file, or a link that would lead nowhere.</summary>
internal sealed class WriteObstacles
{
    private readonly Dictionary<string, ILookup<string, string>> _linksByRoot = [];
    private readonly Dictionary<string, string> _roots = [];

    /// <summary>Turns each outcome that cannot be written into one that is skipped.</summary>
    public void Skip(Outcome[] outcomes)
    {
        foreach (var outcome in outcomes)
        {
            if (outcome.Change is { } change && ObstacleTo(change) is { } remark)
            {
                outcome.Change = null;
                outcome.Skipped.Add(remark);
            }
        }
    }

    private Remark? ObstacleTo(Change change)
    {
        foreach (var path in new[] { change.File, change.Absorbed }.OfType<SourceFile>().Select(file => file.Path))
        {
            if (FileStatus.IsReadOnly(path))
            {
                return new(path, "The file is read-only");
            }

            if (change.NewPath is null)
            {
                continue;
            }

            if (RealPaths.IsLink(path))
            {
                return new(path, "This is a link, and the new file would be a copy");
            }

            if (LinkTo(path) is { } link)
            {
                return new(path, $"The link {CodemodRun.Show(link)} would lead nowhere once this is renamed");
            }
        }

        return null;
    }

    private string? LinkTo(string file)
    {
        string[] folders = [DiskView.ParentOf(file)!, RealPaths.Of(".")];
        return folders.SelectMany(folder => LinksUnder(RootOf(folder))[file]).FirstOrDefault();
    }

    /// <summary>The repository that holds the folder, or else its package.</summary>
    private string RootOf(string folder)
    {
        if (!_roots.TryGetValue(folder, out var root))
        {
            var checkout = folder;
            while (checkout is not null && !Path.Exists($"{checkout}/.git"))
            {
                checkout = DiskView.ParentOf(checkout);
            }

            var package = Path.GetDirectoryName(ConfigFiles.FindUp(folder, "package.json"));
            _roots[folder] = root = DiskView.Normalize(checkout ?? package ?? folder);
        }

        return root;
    }

    /// <summary>By the file that each leads to. Installers and builds make their own links anew.</summary>
    private ILookup<string, string> LinksUnder(string root)
    {
        if (!_linksByRoot.TryGetValue(root, out var links))
        {
            _linksByRoot[root] = links = FolderTree
                .List(root, name => Path.GetFileName(name) is "node_modules" or ".git" or "tmp")
                .Where(entry => entry.IsLink)
                .Select(entry => DiskView.Join(root, entry.Name))
                .ToLookup(RealPaths.Of, RealPaths.Comparer);
        }

        return links;
    }
}
