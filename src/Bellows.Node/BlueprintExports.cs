using System.Text.Json;
using Bellows.Compiler.Modules;
using Bellows.Compiler.TypeScript;
using Bellows.Scaffolding.Blueprints;
using Bellows.Scaffolding.Changes;
using Bellows.Scaffolding.Generators;
using Bellows.Scaffolding.Projects;
using Bellows.Text;
using Bellows.Workspace.Packages;

namespace Bellows.Node;

/// <summary>What the host of Ember CLI blueprints asks for. The first argument is the project's folder, and the second is JSON.</summary>
internal static class BlueprintExports
{
    public static readonly (string, NativeFunction)[] All =
    [
        ("describeBlueprints", arguments => [new BlueprintFinder(ProjectLayout.Around(arguments[0]!)).Describe().ToJsonString()]),
        ("changeFiles", arguments => [ChangeFiles(arguments[0]!, JsonElement.Parse(arguments[1]!))]),
        ("runGenerator", arguments => [RunGenerator(arguments[0]!, JsonElement.Parse(arguments[1]!))]),
        ("changePackages", arguments => ChangePackages(arguments[0]!, JsonElement.Parse(arguments[1]!))),
        ("removeTypes", arguments => [RemoveTypes(arguments[0]!, arguments[1]!)]),
    ];

    private static string ChangeFiles(string root, JsonElement request)
    {
        var changes = new ChangeSet(root);
        foreach (var (path, content) in request.Member("files").TextMembers())
        {
            if (request.Member("isDestroying").IsTrue())
            {
                changes.Delete(path, Convert.FromBase64String(content));
            }
            else
            {
                changes.Create(path, Convert.FromBase64String(content));
            }
        }

        Array.ForEach(request.Member("obsolete").Texts(), path => changes.Delete(path));
        return changes.Apply(request.Member("dryRun").IsTrue(), request.Member("force").IsTrue());
    }

    private static string RunGenerator(string root, JsonElement request)
    {
        var layout = ProjectLayout.Around(root).With(key => request.Member("flags").Member(key).IsTrue(), key => request.Member("flags").Member(key).Text());
        var options = new GeneratorOptions(
            request.Member("isDestroying").IsTrue(), request.Member("dryRun").IsTrue(), request.Member("force").IsTrue(), request.Member("flags").Member("--skip-router").IsTrue(), request.Member("flags").Member("--path").Text());
        return new Generator(layout, options).Run(request.Member("type").Text()!, request.Member("name").Text(), writesTest: false);
    }

    private static string?[]? ChangePackages(string root, JsonElement request)
    {
        if (request.Member("add").Exists())
        {
            PackageManager.Add(root, request.Member("add").Texts(), request.Member("isForDevelopment").IsTrue(), request.Member("isExact").IsTrue());
        }

        if (request.Member("remove").Texts() is [_, ..] removed)
        {
            PackageManager.Remove(root, removed);
        }

        return null;
    }

    private static string RemoveTypes(string path, string text)
    {
        var context = new ScriptContext(new SourceText(path, text), Sources.Parse(path, text), new ScriptPassOptions());
        TypeErasure.Run(context);
        context.Imports.Apply();
        return context.Edits.Apply();
    }
}
