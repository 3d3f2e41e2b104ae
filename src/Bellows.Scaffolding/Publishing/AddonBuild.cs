using System.Text;
using Bellows.Protocol;
using Bellows.Workspace.Output;

namespace Bellows.Scaffolding.Publishing;

/// <summary>Builds a v2 addon to one file for each module. It needs Node only for Sass and CSS modules.</summary>
internal static class AddonBuild
{
    public static BuildAddonResponse Run(AddonSettings settings, string? outDir)
    {
        var package = new Package(RealPaths.Of(settings.Sources.Root));
        var modules = new AddonModules(package, settings);
        modules.Compile();
        var texts = modules.Problems.Select(problem => problem.Text);
        var problems = string.Concat(texts.Distinct().Order(StringComparer.Ordinal));
        if (modules.Problems.Any(problem => problem.IsError))
        {
            return new(null, problems);
        }

        if (!modules.Sheets.IsEmpty)
        {
            PendingSheet.Finish(package.Root, [.. modules.Sheets], modules.Output);
        }

        foreach (var path in modules.Reexported)
        {
            modules.Output["_app_/" + path] = Encoding.UTF8.GetBytes(ReexportOf(package, path));
        }

        List<OutputFile> files = [.. modules.Output.Select(file => new OutputFile(file.Key, file.Value))];
        Write(package.Root, outDir ?? settings.Output.Folder, files, [], settings.Output);
        if (settings.ListsReexports)
        {
            var published = Path.GetRelativePath(package.Root, Path.Combine(package.Root, settings.Output.Folder));
            var folder = published.Replace('\\', '/').TrimEnd('/');
            var entries = modules.Reexported.Select(path => ($"./{path}", $"./{folder}/_app_/{path}"));
            ManifestEdit.Set(package.Root, "app-js", entries, settings.ChoosesReexports);
        }

        return new(files.Count(file => !file.Name.EndsWith(".map", StringComparison.Ordinal)), problems);
    }

    /// <param name="addon">Null for files that a Rollup config asks for besides the addon's modules.</param>
    public static void Write(string root, string folder, List<OutputFile> files, string[] inputs, AddonOutput? addon)
    {
        var guard = new OutputGuard(root, addon?.SourceFolders ?? [], inputs);
        var real = addon is null ? guard.Locate(folder) : guard.LocateBuild(folder);

        // A folder named on the command line may hold anything, so only the addon's own is emptied.
        var empties = addon is { Cleans: true }
            && real == DiskView.Normalize(Path.Combine(RealPaths.Of(root), addon.Folder));
        var plan = new OutputPlan(real, addon is null ? OutputKind.Configured : OutputKind.Modules, files, empties);
        guard.Check(plan);
        OutputWriter.Write(plan);
    }

    private static string ReexportOf(Package package, string path)
    {
        var module = JsonText.Quote($"{package.Name}/{path[..^".js".Length]}");
        var isInitializer = path.Split('/') is ["initializers" or "instance-initializers", _, ..];
        return $"export {{ default }} from {module};\n" + (isInitializer ? $"export * from {module};\n" : "");
    }
}
