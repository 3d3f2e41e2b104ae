using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.HotReload;

/// <summary>
/// For one module under the development server. Its templates read the project's own modules through tracked cells,
/// so a new version of one can be swapped in without running this module again.
/// </summary>
/// <param name="runtime">The module that exports <c>cell</c>.</param>
/// <param name="swappableIdOf">The id of the module that a specifier leads to, if that module can be swapped.</param>
internal sealed class HotImports(string runtime, Func<string, string?> swappableIdOf)
{
    private readonly HashSet<string> _readThroughCells = [];
    private readonly HashSet<ScriptNode> _scopeEntries = [];

    /// <summary>The modules that only this module's templates use. Known once the module is compiled.</summary>
    public List<string> TemplateOnly { get; } = [];

    public bool IsSwappable(string module) => swappableIdOf(module) is not null;

    /// <param name="scopeEntry">The name in a <c>scope</c> option that the cell takes the place of.</param>
    public string CellFor(ScriptContext context, string module, string export, string localName, ScriptNode? scopeEntry)
    {
        var id = swappableIdOf(module)!;
        _readThroughCells.Add(id);
        _scopeEntries.UnionWith(scopeEntry is null ? [] : [scopeEntry]);
        return $"{context.Imports.AddNamed(runtime, "cell", "hotCell")}({JsonText.Quote(id)}, {JsonText.Quote(export)}, {JsonText.Quote(localName)})";
    }

    public void Finish(Script script)
    {
        var usedByScript = script.Imports.Where(import => !import.IsTypeOnly && (import.Specifiers.Length == 0 || Array.Exists(import.Specifiers, IsUsedByScript))).Select(import => import.Module);
        var exported = script.ReExports.Select(export => (export as ExportAllDeclaration)?.Source ?? (export as ExportListDeclaration)?.Source).Select(source => source?.StringValue).OfType<string>();
        TemplateOnly.AddRange(_readThroughCells.Except(usedByScript.Concat(exported).Select(swappableIdOf).OfType<string>()));
    }

    private bool IsUsedByScript(ImportSpecifier specifier) => specifier.Local.Binding!.References.Any(use => !_scopeEntries.Contains(use));
}
