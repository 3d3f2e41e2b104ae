using System.Text.Json.Nodes;
using Bellows.Linting.Plugins;
using Bellows.Syntax.Scripts;
using Bellows.Workspace.Configuration;
using Bellows.Workspace.Files;

namespace Bellows.Linting.Configuration;

/// <summary>Reads what a config file exports, starting Node only if the file has logic.</summary>
internal static class ConfigReader
{
    public static JsonNode? Read(string path, LintHost host)
    {
        if (!TextFile.TryRead(path, out var file, out var problem))
        {
            throw new LintException($"{path}: {problem}");
        }

        if (path.EndsWith(".json", StringComparison.Ordinal))
        {
            return ConfigValues.ParseJson(file.Text, out problem) ?? (problem is null ? null : throw new LintException($"{path} is {problem}"));
        }

        var script = ScriptParser.Parse(file.Text, ScriptOptions.ForPath(path));
        if (script is { HasTree: false, Error: { } error })
        {
            var at = new SourceText(path, file.Text).PositionOf(error.Span.Start);
            throw new LintException($"{path}:{at.Line}:{at.Column + 1}: {error.Message}");
        }

        return LiteralConfig.TryRead(script, out var exported) ? exported : host.Ask("evaluate", new JsonObject { ["path"] = path });
    }
}
