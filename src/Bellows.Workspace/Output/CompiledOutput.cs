using Bellows.Workspace.Building;
using Bellows.Workspace.Files;

namespace Bellows.Workspace.Output;

/// <summary>Writes the results of <c>compile</c> into a folder.</summary>
internal static class CompiledOutput
{
    /// <summary>A file that cannot be written gets a problem, and the others go on.</summary>
    public static void Write(CompiledFile[] files, string outDir)
    {
        var guard = OutputGuard.Around(Environment.CurrentDirectory, files.SelectMany(file => ModuleOf(file.Path)));
        var folder = guard.Locate(Path.GetFullPath(outDir));
        var written = new Dictionary<string, CompiledFile>(RealPaths.Comparer);
        foreach (var file in files.Where(file => file.Output is { Length: > 0 }))
        {
            if (!written.TryAdd(file.OutputName, file))
            {
                file.Problem = $"Its output would overwrite that of {written[file.OutputName].Path}";
            }
        }

        var outputs = written.Values.Select(file => new OutputFile(file.OutputName, file.Output)).ToList();
        var plan = new OutputPlan(folder, OutputKind.Modules, outputs, Empties: false);
        guard.Check(plan);
        foreach (var file in written.Values)
        {
            var path = plan.PathOf(file.OutputName);
            if (!AtomicFile.TryReplace(path, file.Output!, out var problem))
            {
                file.Problem = $"{path} could not be written: {problem}";
            }
        }
    }

    /// <summary>A template's class is part of its source, even if only the template was named.</summary>
    private static string[] ModuleOf(string path) =>
        Path.GetExtension(path) == ".hbs" ? [path, Path.ChangeExtension(path, ".js")] : [path];
}
