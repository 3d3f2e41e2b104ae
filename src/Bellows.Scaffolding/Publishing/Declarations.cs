using System.Text;
using System.Text.RegularExpressions;
using Bellows.Scaffolding.Changes;
using Bellows.Scaffolding.Projects;
using Bellows.Workspace.Configuration;
using Bellows.Workspace.NodeHost;
using Bellows.Workspace.Output;

namespace Bellows.Scaffolding.Publishing;

/// <summary>Writes an addon's type declarations with its own type checker.</summary>
internal static partial class Declarations
{
    /// <summary>The checker may write into the folder itself, so the guard is asked before it starts.</summary>
    public static string Locate(OutputGuard guard, string root, AddonSettings settings)
    {
        var folder = guard.LocateBuild(settings.Declarations!);
        var sources = new DiskView().FilesUnder(DiskView.Join(root, settings.SourceFolder));
        var expected = sources.ConvertAll(source => new OutputFile(Path.ChangeExtension(source, ".d.ts")));
        guard.Check(new(folder, OutputKind.Modules, expected, Empties: true));
        return folder;
    }

    public static void Write(string root, string folder, AddonSettings settings)
    {
        string[] checkers = settings.DeclarationsCommand is [var chosen, ..] ? [chosen] : ["ember-tsc", "glint", "tsc"];
        var checker = checkers.Select(name => Tool(root, name)).FirstOrDefault(file => file is not null)
            ?? throw new ProjectException($"The declarations need `{checkers[0]}`, which is not installed", "add it to the addon, or pass --no-declarations");
        var config = File.Exists($"{root}/tsconfig.publish.json") ? "tsconfig.publish.json" : "tsconfig.json";
        var scratch = $"{root}/node_modules/.cache/bellows/declarations-{Environment.ProcessId}";
        var isLegacyGlint = Path.GetFileNameWithoutExtension(checker) == "glint";
        string[] arguments = settings.DeclarationsCommand is [_, .. var rest] ? rest
            : isLegacyGlint ? ["--declaration", "--project", config]
            : ["--project", config, "--declaration", "--emitDeclarationOnly", "--noEmit", "false", "--declarationDir", scratch];
        var written = arguments.Contains(scratch) ? scratch : folder;
        try
        {
            if (Programs.Run(root, checker, arguments) != 0)
            {
                NodeVersion.RequireOnPath(root);
                throw new ProjectException($"`{Path.GetFileName(checker)}` found errors, so the declarations are not up to date");
            }

            var files = new Dictionary<string, byte[]>();
            foreach (var (path, _) in FolderTree.List(written, name => Path.GetFileName(name)[0] == '.').Where(entry => !entry.IsLink))
            {
                var text = Sources.Read($"{written}/{path}").Text;
                files[TaggedFile().Replace(path, ".d.ts")] = Encoding.UTF8.GetBytes(TaggedImport().Replace(text, "$1$2"));
            }

            OutputWriter.Write(new(folder, OutputKind.Modules, [.. files.Select(file => new OutputFile(file.Key, file.Value))], Empties: true));
        }
        finally
        {
            if (Directory.Exists(scratch))
            {
                Directory.Delete(scratch, recursive: true);
            }
        }
    }

    /// <summary>A command that one of the project's packages installed.</summary>
    public static string? Tool(string root, string name) => ConfigFiles.FindUp(root, $"node_modules/.bin/{name}{(OperatingSystem.IsWindows() ? ".cmd" : "")}");

    [GeneratedRegex(@"\.(g[jt]s\.d|d\.g[jt]s)\.ts$")]
    private static partial Regex TaggedFile();

    // Consumers' type checkers do not know these extensions.
    [GeneratedRegex("""((?:from|import)\s*\(?['"]\.[^'"\n]*)\.g[jt]s(['"])""")]
    private static partial Regex TaggedImport();
}
