using Bellows.Compiler.Modules;
using Bellows.Compiler.ScopedStyles;
using Bellows.Protocol;
using Bellows.Text;
using Bellows.Workspace;

namespace Bellows.Build;

/// <summary>Scopes one module's styles. An AMD module cannot import them, so they go back to the caller.</summary>
internal sealed class ScopedStyles(StyleScoping scoping)
{
    private const string Specifier = "bellows:sheet";

    private readonly ModuleStyles _styles = new(
        new ScopedStyleOptions(StyleNames.ModulePathOf(scoping.PackageName, scoping.PathInPackage), _ => Specifier)
        {
            Colocated = scoping.Sheet is { } sheet ? new SourceText(sheet.Path, sheet.Text) : null,
            LayerName = scoping.LayerName,
            IsScopedByDefault = scoping.IsScopedByDefault,
        });

    public static string WithoutImports(string code) => code.Replace($"import \"{Specifier}\";", "", StringComparison.Ordinal);

    public ModuleOptions AddTo(ModuleOptions options) => _styles.AddTo(options);

    public ExtractedStyle[] Sheets() => [.. _styles.Sheets.Select(Describe)];

    private ExtractedStyle Describe(ScopedSheet sheet, int index)
    {
        if (sheet.Language is null || scoping.Preprocessed is null)
        {
            var text = sheet.Language is null ? sheet.Text : sheet.PlacedText();
            return new ExtractedStyle(text, sheet.Source.Path, sheet.Language);
        }

        var scoped = sheet.ScopePreprocessed(scoping.Preprocessed[index], out var error)
            ?? throw new ProjectException($"{sheet.Source.Path}: {error!.Message}, in the CSS that its preprocessor made", error.Help);
        return new ExtractedStyle(scoped, sheet.Source.Path, null);
    }
}
