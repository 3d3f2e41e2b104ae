using System.Text;
using System.Text.RegularExpressions;
using Bellows.Scaffolding.Changes;
using Bellows.Scaffolding.Projects;
using Bellows.Workspace.Configuration;
using Bellows.Workspace.NodeHost;

namespace Bellows.Scaffolding.Publishing;

/// <summary>Writes an addon's type declarations with its own type checker.</summary>
internal static partial class Declarations
{
    public static void Write(string root, AddonSettings settings)
    {
        var folder = OutputFolder.Locate(root, settings.Declarations!, settings.SourceFolder);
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
            foreach (var path in Directory.Exists(written) ? new DiskView().FilesUnder(written) : [])
            {
                var text = Sources.Read($"{written}/{path}").Text;
                files[TaggedFile().Replace(path, ".d.ts")] = Encoding.UTF8.GetBytes(TaggedImport().Replace(text, "$1$2"));
            }

            OutputFolder.Update(folder, files, removesOthers: true);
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
