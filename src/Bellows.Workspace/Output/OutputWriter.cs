using Bellows.Workspace.Files;

namespace Bellows.Workspace.Output;

/// <summary>Carries out a plan that <see cref="OutputGuard"/> has checked, file by file.</summary>
internal static class OutputWriter
{
    /// <summary>Unchanged files are left alone, so whatever watches the folder sees only what changed.</summary>
    public static void Write(OutputPlan plan)
    {
        var names = plan.Files.Select(file => file.Name).ToHashSet(RealPaths.Comparer);
        var folders = names.SelectMany(FoldersOf).ToHashSet(RealPaths.Comparer);
        var stale = plan.OldEntries().Select(entry => entry.Name).Where(name => !names.Contains(name))
            .ToLookup(name => folders.Contains(name) || FoldersOf(name).Any(names.Contains));

        // These are in the way of new files. The others stay for as long as an old page may refer to them.
        Delete(plan, stale[true]);
        foreach (var file in plan.Files.OrderBy(file => file.Name.EndsWith(".html", StringComparison.Ordinal)))
        {
            var path = plan.PathOf(file.Name);
            if (plan.Empties && Directory.Exists(path) && !RealPaths.IsLink(path) && FolderTree.List(path) is [])
            {
                Directory.Delete(path, recursive: true);
            }

            if (!file.IsAt(path) && Put(file, path) is { } problem)
            {
                throw new ProjectException($"{path} could not be written: {problem}");
            }
        }

        Delete(plan, stale[false]);
    }

    private static string? Put(OutputFile file, string path)
    {
        string? problem;
        _ = file.StagedAt is null
            ? AtomicFile.TryReplace(path, file.Content!, out problem)
            : AtomicFile.TryMove(file.StagedAt, path, out problem);
        return problem;
    }

    private static IEnumerable<string> FoldersOf(string name)
    {
        for (var slash = name.IndexOf('/'); slash > 0; slash = name.IndexOf('/', slash + 1))
        {
            yield return name[..slash];
        }
    }

    private static void Delete(OutputPlan plan, IEnumerable<string> names)
    {
        foreach (var path in names.Select(plan.PathOf))
        {
            try
            {
                FolderTree.Delete(path, plan.Folder);
            }
            catch (DirectoryNotFoundException)
            {
                // Another build came first.
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new ProjectException($"{path} could not be deleted: {FileProblem.Describe(error, path)}");
            }
        }
    }
}
