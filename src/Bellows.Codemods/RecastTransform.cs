using System.Text;
using System.Text.Json;
using Bellows.Workspace;
using Bellows.Workspace.NodeHost;
using Bellows.Workspace.Packages;

namespace Bellows.Codemods;

/// <summary>Runs a transform written for ember-template-recast, in Node.</summary>
internal static class RecastTransform
{
    public static readonly string[] Extensions = [".hbs", ".handlebars", ".gjs", ".gts"];

    public static Outcome[] Run(string transform, SourceFile[] files)
    {
        var results = RunInNode(transform, files);
        if (results.Text() is { } problem)
        {
            throw new ProjectException(problem);
        }

        return [.. files.Zip(results.Items(), (file, result) => result.Member("error").Text() is { } error
            ? new Outcome { Failure = new Remark(file.Path, error) }
            : result.Member("code").Text() is { } code ? Check(file, code) : new Outcome())];
    }

    private static Outcome Check(SourceFile file, string code)
    {
        List<(SourceText, Diagnostic Error)> problems = [];
        _ = Compiler.Templates.TemplateTrees.Of(new SourceText(file.Path, code), problems);
        return problems is [var first, ..] ? new Outcome { Failure = new Remark(file.Path, $"What the transform made does not parse: {first.Error.Message}") } : new Outcome().With(file, code);
    }

    private static JsonElement RunInNode(string transform, SourceFile[] files)
    {
        var folder = Directory.CreateTempSubdirectory("bellows-");
        try
        {
            var (job, result) = (Path.Join(folder.FullName, "job.json"), Path.Join(folder.FullName, "result.json"));
            var json = new StringBuilder("[").AppendJoin(',', files.Select(file => $"[{JsonText.Quote(file.Path)},{JsonText.Quote(file.Text)}]")).Append(']');
            File.WriteAllText(job, json.ToString());
            if (!NodeProcess.TryStart(NodeProcess.For("commands/run-transform.js", Environment.CurrentDirectory, Path.GetFullPath(transform), job, result), out var node, out var problem))
            {
                throw new ProjectException(problem);
            }

            using (node)
            {
                node.WaitForExit();
                return File.Exists(result) ? JsonElement.Parse(File.ReadAllBytes(result)) : throw new ProjectException($"{transform} ended Node with code {node.ExitCode}; no file was changed");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
