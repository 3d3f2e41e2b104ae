using Bellows.Syntax.Styles;
using Bellows.Text;
using Bellows.Workspace;
using Bellows.Workspace.Files;
using Bellows.Workspace.Styles;

namespace Bellows.Node;

/// <summary>What the style plugins ask about an open project.</summary>
internal static class StyleExports
{
    public static readonly (string, NativeFunction)[] All =
    [
        ("loadSheet", arguments => FindSheet(arguments) is var sheet ? [sheet.Text, sheet.Path] : null),
        ("scopePreprocessed", ScopePreprocessed),
        ("checkSheetDepth", CheckDepth),
        ("nameModuleClass", NameModuleClass),
        ("resolveSass", arguments => [ProjectExports.Find(arguments).Sass.Resolve(arguments[1]!, ImporterIn(arguments))]),
        ("resolveSassAsEmberCli", arguments => [ProjectExports.Find(arguments).Sass.ResolveAsEmberCli(arguments[1]!, ImporterIn(arguments), arguments[3]!.Split('\0').Select(folder => DiskView.Normalize(folder)))]),
    ];

    private static string? ImporterIn(string?[] arguments) => arguments[2] is { } importer ? DiskView.Normalize(importer) : null;

    private static ExtractedSheet FindSheet(string?[] arguments) => ProjectExports.Find(arguments).FindSheet(arguments[1]!);

    /// <summary>From a sheet's name and text, gives the error if it is nested too deeply.</summary>
    private static string?[]? CheckDepth(string?[] arguments) =>
        CssText.FindTooDeep(arguments[1]) is >= 0 and var at ? [CodeFrame.Render(new SourceText(arguments[0]!, arguments[1]!), Limits.TooDeep(at))] : null;

    private static string?[] ScopePreprocessed(string?[] arguments)
    {
        var sheet = FindSheet(arguments);
        return [sheet.Unscoped!.ScopePreprocessed(arguments[2]!, out var error) ?? throw new ProjectException($"{sheet.Path}: {error!.Message}, in the CSS that its preprocessor made", error.Help)];
    }

    private static string?[] NameModuleClass(string?[] arguments)
    {
        var (project, file) = (ProjectExports.Find(arguments).Project, DiskView.Normalize(arguments[3]!.Split('?')[0]));
        return [CssModulePattern.Apply(arguments[1]!, arguments[2]!, file, project.OwnerOf(file) ?? project.App)];
    }
}
