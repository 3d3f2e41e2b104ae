using Bellows.Workspace.Files;
using Bellows.Workspace.Output;

namespace Bellows.Linting.Reporters;

/// <summary>The file that <c>--output-file</c> or a formatter's config names.</summary>
internal static class ReportFile
{
    public static void Check(string name, string workingDirectory, List<string> inputs)
    {
        var path = Path.GetFullPath(name, workingDirectory);
        if (path == "/dev/stdout" || IsDevice(path))
        {
            return;
        }

        var real = RealPaths.Of(path);
        var file = new OutputFile(Path.GetFileName(real));
        var plan = new OutputPlan(DiskView.ParentOf(real) ?? real, OutputKind.Report, [file], Empties: false);
        if (Directory.Exists(real) || FileStatus.IsReadOnly(real))
        {
            var problem = Directory.Exists(real) ? "This is a folder, not a file" : AtomicFile.ReadOnlyProblem;
            throw new LintException($"{path}: {problem}");
        }

        OutputGuard.Around(workingDirectory, inputs).Check(plan);
    }

    public static void Write(string path, byte[] content)
    {
        if (IsDevice(path))
        {
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            device.Write(content);
        }
        else if (!AtomicFile.TryReplace(RealPaths.Of(path), content, out var problem))
        {
            throw new LintException($"{path}: {problem}");
        }
    }

    /// <summary>A terminal or a pipe takes the report, and must not be replaced by a file.</summary>
    private static bool IsDevice(string path) => FileStatus.Of(path) is { IsRegular: false, IsFolder: false };
}
