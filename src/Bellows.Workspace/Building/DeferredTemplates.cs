using System.Text.Json;
using System.Text.Json.Nodes;
using Bellows.Compiler.Modules;
using Bellows.Text;
using Bellows.Workspace.NodeHost;
using Bellows.Workspace.Packages;

namespace Bellows.Workspace.Building;

/// <summary>Hands templates to the project's own compiler, for an Ember whose wire format Bellows does not write.</summary>
internal static class DeferredTemplates
{
    public static JsonArray ToJson(IEnumerable<DeferredTemplate> templates) => new([.. templates.Select(template => new JsonObject
    {
        ["placeholder"] = template.Placeholder,
        ["text"] = template.Text,
        ["isStrict"] = template.IsStrict,
        ["locals"] = new JsonArray([.. template.Locals.Select(name => JsonValue.Create(name))]),
        ["moduleName"] = template.ModuleName,
        ["place"] = template.Source.PositionOf(template.Span.Start) is var (line, column) ? $"{template.Source.Path}:{line}:{column + 1}" : null,
    })]);

    /// <summary>Compiles them all in one run of Node, and fills each module's code and blocks in.</summary>
    public static void Complete(IReadOnlyList<CompiledModule> modules, string projectRoot, bool isProduction)
    {
        var start = NodeProcess.For("commands/precompile.js", projectRoot, isProduction ? "production" : "development");
        (start.RedirectStandardInput, start.RedirectStandardOutput) = (true, true);
        if (!NodeProcess.TryStart(start, out var node, out var problem))
        {
            throw new ProjectException(problem);
        }

        using (node)
        {
            node.StandardInput.Write(ToJson(modules.SelectMany(module => module.Deferred)).ToJsonString());
            node.StandardInput.Close();
            var output = node.StandardOutput.ReadToEnd();
            node.WaitForExit();
            if (node.ExitCode != 0)
            {
                throw new ProjectException("The project's template compiler could not be run");
            }

            var results = new Queue<JsonElement>(JsonElement.Parse(output).Items());
            foreach (var (module, template) in modules.SelectMany(module => module.Deferred.Select(template => (module, template))))
            {
                var result = results.Dequeue();
                if (result.Member("error").Text() is { } error)
                {
                    module.Problems.Add((template.Source, new Diagnostic(template.Span, error)));
                    continue;
                }

                module.Blocks.Add(result.Member("block").Text()!);
                module.Code = module.Code?.Replace(template.Placeholder, result.Member("code").Text(), StringComparison.Ordinal);
            }
        }
    }
}
