using System.Collections.Concurrent;
using Bellows.Compiler;
using Bellows.Compiler.WireFormat;
using Bellows.Workspace.Configuration;
using Bellows.Workspace.Files;

namespace Bellows.Linting.Rules;

/// <summary>What a strict-mode template can use without an import, in the project's version of Ember.</summary>
internal static class StrictNames
{
    private static readonly ConcurrentDictionary<string, EmberVersion> VersionsByFolder = new();

    public static bool IsProvided(string name, LintFile file) =>
        Keywords.UsesOf(name) != KeywordUse.None || Keywords.IsAllowedGlobal(name)
        || (Keywords.ModuleOfAutoImport(name) is not null && VersionsByFolder.GetOrAdd(Path.GetDirectoryName(Path.GetFullPath(file.Path, file.WorkingDirectory))!, Installed).ImportsBuiltIns);

    public static string? ModuleOf(string name) => Keywords.ModuleOfBuiltIn(name);

    private static EmberVersion Installed(string folder) =>
        ConfigFiles.FindUp(folder, "node_modules/ember-source/package.json") is { } path && TextFile.TryRead(path, out var manifest, out _)
            ? EmberVersion.Parse(ConfigValues.ParseJson(manifest.Text, out _)?.Member("version")?.Text ?? "") ?? EmberVersion.Latest
            : EmberVersion.Latest;
}
