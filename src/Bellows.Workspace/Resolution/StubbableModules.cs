using System.Text.RegularExpressions;
using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;

namespace Bellows.Workspace.Resolution;

/// <summary>
/// In a classic build a module's exports are a plain object, on which tests put stubs. So each module that a test
/// imports whole is reached through a view that can be written to.
/// </summary>
internal sealed partial class StubbableModules
{
    /// <summary>The export that is the view itself. The bundler would give each importer a copy.</summary>
    public const string Whole = "__exports";

    private readonly Project _project;
    private readonly ModuleResolver _resolver;
    private readonly Lazy<HashSet<string>> _files;

    public StubbableModules(Project project, ModuleResolver resolver) => (_project, _resolver, _files) = (project, resolver, new(FindFiles));

    /// <summary>The view of a file, if it has one.</summary>
    public string? ViewOf(string? file) => file is not null && _files.Value.Contains(file) ? GeneratedModules.ViewOf(file) : null;

    public string? ViewFor(string specifier, string importer) => _files.Value.Count > 0 ? ViewOf(_resolver.Resolve(specifier, importer).Id) : null;

    public void ImportViewsWhole(ScriptContext context, string file)
    {
        foreach (var import in context.Script.Imports)
        {
            if (Array.Find(import.Specifiers, specifier => specifier.Kind == ImportKind.Namespace) is { } whole
                && !context.IsRemoved(whole.Span) && import.Source.StringValue is { } name && ViewFor(name, file) is not null)
            {
                context.Edits.Replace(whole.Span, $"{{ {Whole} as {whole.Local.Name} }}");
            }
        }
    }

    // A match in a comment costs only a view that nobody needs.
    [GeneratedRegex("""\*\s*as\s+[\w$]+\s+from\s*['"]([^'"?]+)['"]""")]
    private static partial Regex WholeImport { get; }

    private HashSet<string> FindFiles()
    {
        var settings = _project.Settings;

        // The served app swaps modules, which a view would hold on to. In a package of ES modules, the bundler takes a whole view for its default export.
        if (!settings.IsClassic || settings.IsProduction || (settings.IsHot && !settings.Json.Member("isTestPage").IsTrue()) || _project.App.Json.Member("type").Text() == "module")
        {
            return [];
        }

        var folder = $"{_project.App.Root}/tests";
        return [.. _project.Disk.FilesUnder(folder).Where(IsScript).Select(name => $"{folder}/{name}")
            .SelectMany(test => TextFile.TryRead(test, out var read, out _) ? WholeImport.Matches(read.Text).Select(match => _resolver.Resolve(match.Groups[1].Value, test).Id) : [])
            .OfType<string>()
            .Where(file => file[0] != '\0' && IsScript(file) && _project.FollowsConventions(_project.OwnerOf(file)))];
    }

    private static bool IsScript(string file) => Path.GetExtension(file.AsSpan()) is ".js" or ".ts" or ".gjs" or ".gts";
}
