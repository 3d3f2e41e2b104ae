using System.Collections.Concurrent;
using Bellows.Syntax.Scripts;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;

namespace Bellows.Workspace.Resolution;

/// <summary>To the AMD loader of a classic app, a module without a default export is its own default.</summary>
internal sealed class DefaultExports(Project project, ModuleResolver resolver)
{
    private readonly ConcurrentDictionary<string, bool> _lacking = new();

    /// <summary>A module that adds the default, or null where the imported one has its own.</summary>
    public string? StandInFor(string specifier, string importer)
    {
        var file = resolver.Resolve(specifier, importer).Id ?? FindInPlainPackage(specifier, importer);
        var isScript = file is [not '\0', ..] && Path.GetExtension(file.AsSpan()) is ".js" or ".ts" or ".mjs";
        return isScript && (project.Settings.IsHot ? LacksDefault(file!) : _lacking.GetOrAdd(file!, LacksDefault)) ? GeneratedModules.WithDefault(file!) : null;
    }

    private static bool LacksDefault(string file) =>
        TextFile.TryRead(file, out var read, out _) && !read.Text.Contains("\nexport default ", StringComparison.Ordinal)
        && ScriptParser.Parse(read.Text, ScriptOptions.ForPath(file) with { SkipsScopes = true }) is { HasTree: true } script
        && script.Program.Children().Any(node => node is ExportDeclaration or ExportListDeclaration or ExportAllDeclaration)
        && !script.Program.Children().Any(node => node is ExportDefaultDeclaration or ExportAllDeclaration { ExportedName: "default" }
            || (node is ExportListDeclaration list && Array.Exists(list.Specifiers, specifier => specifier.ExportedName == "default")));

    private string? FindInPlainPackage(string specifier, string importer) =>
        project.Settings.ResolvesAhead(specifier) && Package.NameIn(specifier) is { } name && project.OwnerOf(importer) is { } owner
        && project.Packages.Resolve(name, owner) is { IsAddon: false } package && !package.Json.Member("browser").Exists()
            ? FindFolderEntry(package, specifier[name.Length..]) ?? resolver.FindInPackage(package, specifier, name)
            : null;

    /// <summary>Without <c>exports</c>, a folder may name its ES module in a package.json of its own.</summary>
    private string? FindFolderEntry(Package package, string subpath) =>
        subpath != "" && !package.Json.Member("exports").Exists() && project.Packages.At(package.Root + subpath)?.Json.Member("module").Text() is { } entry
            ? project.FindModule(DiskView.Join(package.Root + subpath, entry))
            : null;
}
