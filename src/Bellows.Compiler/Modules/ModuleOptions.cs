using Bellows.Compiler.Templates;
using Bellows.Text;

namespace Bellows.Compiler.Modules;

internal enum TemplateTarget
{
    Wire,

    /// <summary><c>precompileTemplate</c> calls, which any Ember version's build can compile.</summary>
    Text,

    /// <summary>Placeholders, for the project's own compiler to fill: see <see cref="DeferredTemplate"/>.</summary>
    Deferred,
}

internal sealed record ModuleOptions
{
    public EmberVersion Ember { get; init; } = EmberVersion.Latest;

    public bool IsProduction { get; init; } = true;

    public TemplateTarget Target { get; init; }

    /// <summary>False when only the templates' blocks are wanted.</summary>
    public bool WritesCode { get; init; } = true;

    /// <summary>Null leaves types, decorators and macros as they are.</summary>
    public ScriptPassOptions? Scripts { get; init; }

    /// <summary>Gives what to compile in each template's place.</summary>
    public Func<EmbeddedTemplate, EmbeddedTemplate>? Rewrite { get; init; }

    /// <summary>The modules whose <c>hbs</c> is compiled; null for all.</summary>
    public string[]? LegacyModules { get; init; }

    /// <summary>Gives the module and export to use for one that compiled templates need.</summary>
    public Func<string, string, (string Module, string Export)>? OverrideImport { get; init; }

    /// <summary>Run on each template, in order, before Ember's own.</summary>
    public IReadOnlyList<ITemplateTransform> TemplateTransforms { get; init; } = [];

    /// <summary>Run on the script, in order, after its templates are compiled.</summary>
    public IReadOnlyList<Action<ScriptContext>> ScriptTransforms { get; init; } = [];

    /// <summary>The <c>.hbs</c> file beside a script, which belongs to its default export.</summary>
    public SourceText? ColocatedTemplate { get; init; }

    /// <summary>The specifier by which the script imports itself, if not its file's name.</summary>
    public string? OwnSpecifier { get; init; }

    /// <summary>A <c>.hbs</c> file is a template-only component rather than a bare template.</summary>
    public bool IsComponent { get; init; }

    /// <summary>The module's name in development tools, such as <c>shop/components/cart.gts</c>.</summary>
    public string? DebugName { get; init; }

    /// <summary>Gives what to import in a specifier's place, or null to leave it.</summary>
    public Func<string, string?>? ResolveImport { get; init; }

    /// <summary>Asked before <see cref="ResolveImport"/>, about a module whose default export is imported.</summary>
    public Func<string, string?>? ResolveDefaultImport { get; init; }

    /// <summary>Set under the development server.</summary>
    public HotReload.HotImports? Hot { get; init; }

    /// <summary>The source's name in the source map; null makes no map.</summary>
    public string? SourceMapName { get; init; }
}

/// <summary>A template whose compiled form takes the place of <paramref name="Placeholder"/> in the code.</summary>
internal sealed record DeferredTemplate(string Placeholder, string Text, bool IsStrict, string[] Locals, string? ModuleName, SourceText Source, TextSpan Span);

internal sealed class CompiledModule
{
    /// <summary>Null when there are errors.</summary>
    public string? Code { get; set; }

    public string? Map { get; set; }

    public List<(SourceText Source, Diagnostic Diagnostic)> Problems { get; } = [];

    /// <summary>Each template's wire-format block, in source order.</summary>
    public List<string> Blocks { get; } = [];

    public List<DeferredTemplate> Deferred { get; } = [];

    public bool HasErrors => Problems.Exists(problem => problem.Diagnostic.Severity == DiagnosticSeverity.Error);

    public string Render(DiagnosticSeverity severity, bool color = false) =>
        string.Concat(Problems.Where(problem => problem.Diagnostic.Severity == severity).Select(problem => CodeFrame.Render(problem.Source, problem.Diagnostic, color)));
}
