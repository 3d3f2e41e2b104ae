using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Bellows.Compiler.Modules;
using Bellows.Text;
using Bellows.Workspace.Files;
using Bellows.Workspace.Projects;

namespace Bellows.Workspace.Building;

/// <summary>Finds what keeps the app's and its v1 addons' templates from being resolved at build time.</summary>
internal static class StaticCheck
{
    /// <summary>JSON; see <c>Finding</c> in the JavaScript host. The session's settings must ask for a static build.</summary>
    public static string Run(BuildSession session)
    {
        var project = session.Project;
        var addonFiles = project.Addons.Where(addon => project.FollowsConventions(addon.Package) && project.AddonNamed(addon.Package.Name) == addon)
            .SelectMany(addon => addon.ModuleFolders).SelectMany(folder => project.Disk.FilesUnder(folder.Folder).Select(file => $"{folder.Folder}/{file}"));
        var files = project.Disk.FilesUnder(project.AppFolder).Select(file => $"{project.AppFolder}/{file}").Concat(project.AppTree.Files.Values).Concat(addonFiles)
            .Where(file => ProjectSettings.WithoutModuleExtension(file) is not null && !file.EndsWith(".json", StringComparison.Ordinal)).Distinct().ToArray();
        var findings = new ConcurrentBag<(string File, LinePosition Place, string? Package, string Message, string? Help)>();
        Workers.For(files.Length, i =>
        {
            var (name, package) = (project.Display(files[i]), project.OwnerOf(files[i])?.Name);
            if (!TextFile.TryRead(files[i], out var file, out var problem))
            {
                findings.Add((name, new LinePosition(1, 0), package, problem, null));
                return;
            }

            var module = ModuleCompiler.Compile(new SourceText(name, file.Text), session.Planner.Plan(files[i], null) with { WritesCode = false });
            foreach (var (source, diagnostic) in module.Problems.Where(found => found.Diagnostic.Severity == DiagnosticSeverity.Error))
            {
                findings.Add((name, source.PositionOf(diagnostic.Span.Start), package, diagnostic.Message, diagnostic.Help));
            }
        });
        return new JsonArray([.. findings.OrderBy(finding => finding.File, StringComparer.Ordinal).ThenBy(finding => finding.Place.Line).ThenBy(finding => finding.Place.Column).Select(finding => new JsonObject
        {
            ["blocks"] = "static",
            ["package"] = finding.Package,
            ["file"] = finding.File,
            ["line"] = finding.Place.Line,
            ["column"] = finding.Place.Column + 1,
            ["message"] = finding.Message,
            ["help"] = finding.Help,
        })]).ToJsonString();
    }
}
