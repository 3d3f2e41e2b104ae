using Bellows.Scaffolding.Publishing;
using Bellows.Workspace;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Cli;

/// <summary>What <c>build</c> does in a v2 addon.</summary>
internal static class AddonBuilds
{
    /// <summary>Null when the folder is not a v2 addon.</summary>
    public static int? TryRun(string? folder, string? outDir, bool watches, bool writesDeclarations)
    {
        if (new PackageCache(new DiskView()).At(DiskView.Normalize(Path.GetFullPath(folder ?? "."))) is not { IsV2Addon: true } package)
        {
            return null;
        }

        var build = new AddonBuild(package.Root, outDir is null ? null : Path.GetFullPath(outDir), writesDeclarations, Terminal.Out, Terminal.Error);
        return watches ? Watch(package, build) : build.Run() ? 0 : 1;
    }

    private static int Watch(Package package, AddonBuild build)
    {
        using var changed = new AutoResetEvent(initialState: true);
        var settings = new AddonSettings(package);
        var sources = DiskView.Join(package.Root, settings.SourceFolder);
        using var inSources = new FileSystemWatcher(Directory.Exists(sources) ? sources : throw new ProjectException($"There is no folder {sources}")) { IncludeSubdirectories = true };
        using var inConfigs = new FileSystemWatcher(package.Root) { Filters = { "*.json", "*.config.*" } };
        using var inAssets = settings.PublicAssets is { Folder: var folder } && DiskView.Join(package.Root, folder) is var assets && Directory.Exists(assets) ? new FileSystemWatcher(assets) { IncludeSubdirectories = true } : null;
        foreach (var watcher in new[] { inSources, inConfigs, inAssets }.OfType<FileSystemWatcher>())
        {
            watcher.Changed += (_, _) => changed.Set();
            watcher.Created += (_, _) => changed.Set();
            watcher.Deleted += (_, _) => changed.Set();
            watcher.Renamed += (_, _) => changed.Set();
            watcher.Error += (_, _) => changed.Set();
            watcher.EnableRaisingEvents = true;
        }

        while (changed.WaitOne())
        {
            // An editor's save, or a branch switch, is many events.
            Thread.Sleep(30);
            changed.Reset();
            try
            {
                build.Run();
            }
            catch (Exception error) when (error is ProjectException or IOException)
            {
                Terminal.Fail(error.Message);
            }

            Terminal.Out("Watching for changes.\n");
        }

        return 0;
    }
}
