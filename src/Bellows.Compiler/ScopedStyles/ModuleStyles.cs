using System.Buffers;
using Bellows.Compiler.Modules;
using Bellows.Compiler.Templates;
using Bellows.Syntax.Scripts;
using Bellows.Syntax.Styles;
using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Compiler.ScopedStyles;

/// <summary>The scoped styles of one module. <see cref="AddTo"/> puts it into one compilation, which fills <see cref="Sheets"/>.</summary>
internal sealed class ModuleStyles(ScopedStyleOptions options) : ITemplateTransform
{
    private static readonly SearchValues<string> Signs = SearchValues.Create(["<style", "scoped-c", "scopedClass"], StringComparison.Ordinal);

    private readonly List<(StyleScope Scope, ScriptNode? Template)> _ownScopes = [];
    private StyleScope? _shared;
    private ScriptNode? _mainTag;
    private bool _hasMainScope;

    public List<ScopedSheet> Sheets { get; } = [];

    private string ModuleScopeName => field ??= StyleNames.ScopeOf(options.ModulePath);

    /// <summary>False if, without a co-located sheet, a text surely has nothing to scope.</summary>
    public static bool MayApply(string text) => text.AsSpan().ContainsAny(Signs);

    /// <summary>Goes first among the template transforms, while helpers still have the names that they were written with.</summary>
    public ModuleOptions AddTo(ModuleOptions module) => module with
    {
        TemplateTransforms = [this, .. module.TemplateTransforms],
        ScriptTransforms = [TransformScript, .. module.ScriptTransforms],
    };

    public void Apply(TemplateJob job)
    {
        List<StyleScope> scopes = options.Colocated is { } colocated ? [_shared ??= ReadColocated(job, colocated)] : [];
        var finder = new StyleFinder();
        if (job.Embedded.Text.Contains("<style", StringComparison.Ordinal))
        {
            finder.Visit(job.Tree);
        }

        List<StyleElement> styles = [];
        foreach (var element in finder.Found)
        {
            if (StyleElement.IsScoped(element, options.IsScopedByDefault))
            {
                styles.Add(Read(job, element));
            }
        }

        var own = styles.Count == 0 ? null : NewScope(job);
        if (own is not null)
        {
            styles.ForEach(style => Survey(job, style, own));
            scopes.AddRange(own == _shared ? [] : [own]);
        }

        new TemplateScoper(job, scopes, () => own?.Name ?? ModuleScopeName).Visit(job.Tree);
        if (styles.Count > 0)
        {
            Detach([.. styles.Where(style => !style.IsInline).Select(style => style.Element)]);
        }

        foreach (var style in styles)
        {
            (style.IsInline ? (Action<TemplateJob, StyleElement, StyleScope>)RewriteInPlace : Extract)(job, style, own!);
        }
    }

    private StyleElement Read(TemplateJob job, Element element)
    {
        var style = new StyleElement(element, job.Embedded.Text);
        if (options.Dialect != StyleDialect.GlimmerScopedCss || style is not { IsInline: false, Bound: [var bound, ..] })
        {
            return style;
        }

        // glimmer-scoped-css drops them, and its users' templates count on that.
        var message = StyleElement.BoundValueMessage + ", and this one is dropped";
        job.Diagnostics.Add(new Diagnostic(bound.Span, message, StyleElement.BoundValueHelp, DiagnosticSeverity.Warning));
        element.Children = Array.FindAll(element.Children, child => child is TextNode);
        return new StyleElement(element, job.Embedded.Text);
    }

    private static void Detach(HashSet<TemplateNode> elements)
    {
        foreach (var parent in elements.Select(element => (ContentParent)element.Parent!).Distinct())
        {
            parent.Children = Array.FindAll(parent.Children, child => !elements.Contains(child));
        }
    }

    private static bool IsDefaultExport(ScriptNode template) =>
        template is TemplateTag { Kind: TemplateTagKind.ImpliedDefaultExport } || template.Ancestors().Any(node => node is ExportDefaultDeclaration);

    private static void Survey(TemplateJob job, StyleElement style, StyleScope scope)
    {
        var error = SheetScoper.Survey(style.Sheet, scope);
        scope.IsOpen |= style.IsOpen;
        if (style.Language is not (null or "scss" or "sass" or "less" or "styl" or "stylus"))
        {
            job.Report(style.Element.FindAttribute("lang")!.Span, $"There is no preprocessor for `{style.Language}`", "use scss, sass, less or stylus");
        }
        else if (style is { IsInline: false, Bound: [var bound, ..] })
        {
            job.Report(bound.Span, StyleElement.BoundValueMessage, StyleElement.BoundValueHelp);
        }
        else if (error is not null && style.Language is null)
        {
            job.Diagnostics.Add(error with { Span = style.Locate(error.Span) });
        }
        else if (!style.IsInline && style.Element.FindAttribute("inline") is { } inline)
        {
            job.Diagnostics.Add(new Diagnostic(inline.Span, "Preprocessed CSS cannot stay inline, so it is extracted", "remove `inline`", DiagnosticSeverity.Warning));
        }
        else if (!style.IsInline && style.Element.FindAttribute("media") is { Value: not TextNode } media)
        {
            job.Report(media.Span, StyleElement.BoundValueMessage, "add `inline` to keep the element");
        }
    }

    private StyleScope ReadColocated(TemplateJob job, SourceText source)
    {
        var (scope, sheet) = (new StyleScope(ModuleScopeName, options.Dialect), CssParser.Parse(source.Text));
        if (SheetScoper.Survey(sheet, scope) is { } error)
        {
            job.OtherProblems.Add((source, error));
        }

        Import(job, new ScopedSheet(sheet, scope, Wrappers(null)) { Index = Sheets.Count, Source = source });
        return scope;
    }

    /// <summary>Each template has a scope of its own. The module's name goes to the one that tests most likely mean.</summary>
    private StyleScope NewScope(TemplateJob job)
    {
        var (tags, node) = (job.Module.Script.Templates, job.Embedded.Node);
        var isMain = !_hasMainScope && (tags.Count <= 1
            || (_shared is null && (_mainTag ??= tags.Find(tag => IsDefaultExport(tag) && tag.Span.Of(job.Module.Source.Text).Contains("<style", StringComparison.Ordinal)) ?? node) == node));
        _hasMainScope |= isMain;
        var scope = (isMain ? _shared : null) ?? new StyleScope(isMain ? ModuleScopeName : StyleNames.ScopeOf($"{options.ModulePath}#{_ownScopes.Count}"), options.Dialect);
        _ownScopes.Add((scope, node));
        return scope;
    }

    private List<string> Wrappers(string? media) =>
        [.. options.LayerName is null ? [] : new[] { "@layer " + options.LayerName }, .. string.IsNullOrWhiteSpace(media) ? [] : new[] { "@media " + media }];

    private void Import(TemplateJob job, ScopedSheet sheet)
    {
        Sheets.Add(sheet);
        job.Module.Imports.AddSideEffect(options.SpecifierOf(sheet));
    }

    private void Extract(TemplateJob job, StyleElement style, StyleScope scope)
    {
        var (element, css) = (style.Element, style.Sheet.Text);
        job.Edits?.Remove(element.Span);
        var start = job.Embedded.Locate(new Diagnostic(TextSpan.At(style.Locate(CssText.Trim(css, 0, css.Length).Start)), "")).Span.Start;
        var wrappers = Wrappers((element.FindAttribute("media")?.Value as TextNode)?.Chars);
        Import(job, new ScopedSheet(style.Sheet, scope, wrappers) { Index = Sheets.Count, Source = job.Embedded.Source, Start = start, Language = style.Language });
    }

    private void RewriteInPlace(TemplateJob job, StyleElement style, StyleScope scope)
    {
        foreach (var (node, text) in style.Distribute(SheetScoper.Rewrite(style.Sheet, scope, Wrappers(null))))
        {
            node.Value = text.AsMemory();
            job.Edits?.Replace(node.Span, text.Replace("{{", "\\{{", StringComparison.Ordinal));
        }

        // Without these, a later build leaves the element alone.
        foreach (var attribute in Array.FindAll(style.Element.Attributes, attribute => attribute.Name is "scoped" or "inline"))
        {
            style.Element.Attributes = Array.FindAll(style.Element.Attributes, other => other != attribute);
            job.Edits?.Remove(attribute.Span);
        }
    }

    private void TransformScript(ScriptContext context)
    {
        ScopedClassCalls.Replace(context, (name, call) =>
        {
            var defining = _ownScopes.FindAll(own => own.Scope.Classes.Contains(name));
            var nearest = defining.Find(own => own.Template?.Ancestors().FirstOrDefault(node => node is ClassNode)?.Span.Contains(call.Span) == true).Scope
                ?? (_shared?.Classes.Contains(name) == true || defining.Exists(own => own.Scope.Name == ModuleScopeName) ? null : defining.FirstOrDefault().Scope);
            return $"{name}_{nearest?.Name ?? ModuleScopeName}";
        });

        // The module's own import of its co-located sheet would load it again, unscoped.
        foreach (var import in _shared is null ? [] : context.Script.Imports)
        {
            if (import.Specifiers.Length == 0 && import.Module == "./" + Path.GetFileName(options.Colocated!.Path))
            {
                context.Imports.Drop(import);
            }
        }
    }

    private sealed class StyleFinder : TemplateWalker
    {
        public List<Element> Found { get; } = [];

        public override void Visit(TemplateNode node)
        {
            if (node is Element { Tag: "style" } style)
            {
                Found.Add(style);
            }

            VisitChildren(node);
        }
    }
}
