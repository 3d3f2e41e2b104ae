using System.Diagnostics;
using System.Text.Json.Nodes;
using Bellows.Scaffolding.Projects;
using Bellows.Scaffolding.Publishing;
using Bellows.Workspace;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Cli;

/// <summary>What <c>build</c> does in a v2 addon.</summary>
internal static class AddonBuilds
{
    /// <summary>Null when the folder is not a v2 addon.</summary>
    public static int? TryRun(string? folder, string? outDir, bool watches, bool writesDeclarations, bool noCache)
    {
        if (new PackageCache(new DiskView()).At(DiskView.Normalize(Path.GetFullPath(folder ?? "."))) is not { IsV2Addon: true } package)
        {
            return null;
        }

        outDir = outDir is null ? null : Path.GetFullPath(outDir);
        if (RollupConfig.NameIn(package) is { } config)
        {
            return NodeCommand.Run("build", package.Root, new JsonObject
            {
                ["rollupConfig"] = config,
                ["outDir"] = outDir,
                ["watch"] = watches,
                ["writesDeclarations"] = writesDeclarations,
                ["noCache"] = noCache,
            });
        }

        return watches ? Watch(package, Build) : Build() ? 0 : 1;

        bool Build() => BuildByConvention(new Package(package.Root), outDir, writesDeclarations);
    }

    private static bool BuildByConvention(Package package, string? outDir, bool writesDeclarations)
    {
        var clock = Stopwatch.StartNew();
        var settings = AddonSettings.Of(package);
        var declarations = writesDeclarations && settings.Declarations is { } folder
            ? Declarations.Plan(new(package.Root, settings.Sources.Folder, folder, Command: null))
            : null;
        var (files, problems) = AddonBuild.Run(settings, outDir);
        Terminal.Error(problems);
        if (files is null)
        {
            return false;
        }

        if (declarations is not null)
        {
            var code = Programs.Run(package.Root, declarations.Program, declarations.Arguments);
            Declarations.Finish(declarations, hasPassed: code == 0);
        }

        Terminal.Out($"Built {package.Name} in {clock.Elapsed.TotalSeconds:F2} s: {files} files.\n");
        return true;
    }

    private static int Watch(Package package, Func<bool> build)
    {
        using var changed = new AutoResetEvent(initialState: true);
        var sources = DiskView.Join(package.Root, AddonSettings.Of(package).Sources.Folder);
        using var inSources = new FileSystemWatcher(Directory.Exists(sources) ? sources : throw new ProjectException($"There is no folder {sources}")) { IncludeSubdirectories = true };
        using var inConfigs = new FileSystemWatcher(package.Root) { Filters = { "*.json", "*.config.*" } };
        foreach (var watcher in new[] { inSources, inConfigs })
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
                build();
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
