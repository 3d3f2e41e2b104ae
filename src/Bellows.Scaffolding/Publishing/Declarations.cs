using System.Text;
using System.Text.RegularExpressions;
using Bellows.Protocol;
using Bellows.Scaffolding.Changes;
using Bellows.Workspace.Configuration;
using Bellows.Workspace.NodeHost;
using Bellows.Workspace.Output;

namespace Bellows.Scaffolding.Publishing;

/// <summary>Writes an addon's type declarations with its own type checker.</summary>
internal static partial class Declarations
{
    private static readonly string[] Checkers = ["ember-tsc", "glint", "tsc"];

    /// <summary>The checker may write into the folder itself, so the guard is asked before it starts.</summary>
    public static DeclarationsJob Plan(DeclarationsRequest request)
    {
        var root = RealPaths.Of(request.Root);
        var guard = new OutputGuard(root, [request.SourceFolder], []);
        var folder = guard.LocateBuild(request.Folder);
        var sources = new DiskView().FilesUnder(DiskView.Normalize(Path.Combine(root, request.SourceFolder)));
        var expected = sources.ConvertAll(source => new OutputFile(Path.ChangeExtension(source, ".d.ts")));
        guard.Check(new(folder, OutputKind.Modules, expected, Empties: true));
        return request.Command?.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, ..] words
            ? JobOfCommand(root, words, folder)
            : UsualJob(root, folder);
    }

    public static void Finish(DeclarationsJob job, bool hasPassed)
    {
        try
        {
            if (!hasPassed)
            {
                NodeVersion.RequireOnPath(".");
                var checker = Path.GetFileName(job.Program);
                throw new ProjectException($"`{checker}` found errors, so the declarations are not up to date");
            }

            var files = new Dictionary<string, OutputFile>();
            var written = FolderTree.List(job.Written, name => Path.GetFileName(name) is ['.', ..] or "node_modules");

            // The name of a tagged file loses its extension, and then wins over the file of an earlier run.
            var paths = written.Where(entry => !entry.IsLink).Select(entry => entry.Name);
            foreach (var path in paths.OrderBy(path => TaggedFile().IsMatch(path)))
            {
                var text = TaggedImport().Replace(Sources.Read($"{job.Written}/{path}").Text, "$1$2");
                var name = TaggedFile().Replace(path, ".d.ts");
                files[name] = new(name, Encoding.UTF8.GetBytes(text));
            }

            OutputWriter.Write(new(job.Folder, OutputKind.Modules, [.. files.Values], Empties: true));
        }
        finally
        {
            if (job.Written != job.Folder && Directory.Exists(job.Written))
            {
                Directory.Delete(job.Written, recursive: true);
            }
        }
    }

    /// <summary>A package manager that would only start an installed command is left out.</summary>
    private static DeclarationsJob JobOfCommand(string root, string[] words, string folder)
    {
        string[] direct = [.. words.SkipWhile(word => word is "npx" or "pnpm" or "yarn" or "exec")];
        return direct is [var name, .. var arguments] && Tool(root, name) is { } tool
            ? new(tool, arguments, folder, folder)
            : new(words[0], words[1..], folder, folder);
    }

    private static DeclarationsJob UsualJob(string root, string folder)
    {
        var checker = Checkers.Select(name => Tool(root, name)).FirstOrDefault(file => file is not null)
            ?? throw new ProjectException(
                $"The declarations need `{Checkers[0]}`, which is not installed",
                "add it to the addon, or pass --no-declarations");
        var config = File.Exists($"{root}/tsconfig.publish.json") ? "tsconfig.publish.json" : "tsconfig.json";
        if (Path.GetFileNameWithoutExtension(checker) == "glint")
        {
            return new(checker, ["--declaration", "--project", config], folder, folder);
        }

        var scratch = $"{root}/node_modules/.cache/bellows/declarations-{Environment.ProcessId}";
        string[] emitting = ["--declaration", "--emitDeclarationOnly", "--noEmit", "false"];
        return new(checker, ["--project", config, .. emitting, "--declarationDir", scratch], folder, scratch);
    }

    /// <summary>A command that one of the project's packages installed.</summary>
    private static string? Tool(string root, string name) =>
        ConfigFiles.FindUp(root, $"node_modules/.bin/{name}{(OperatingSystem.IsWindows() ? ".cmd" : "")}");

    [GeneratedRegex(@"\.(g[jt]s\.d|d\.g[jt]s)\.ts$")]
    private static partial Regex TaggedFile();

    // Consumers' type checkers do not know these extensions.
    [GeneratedRegex("""((?:from|import)\s*\(?['"]\.[^'"\n]*)\.g[jt]s(['"])""")]
    private static partial Regex TaggedImport();
}
