using System.Buffers;
using Bellows.Compiler.Templates;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Modules;

/// <summary>From one source file to standard JavaScript: every pass adds edits, and one splice applies them.</summary>
internal static class ModuleCompiler
{
    private static readonly SearchValues<string> TemplateModules =
        SearchValues.Create(["@ember/template-compil", "ember-cli-htmlbars", "htmlbars-inline-precompile"], StringComparison.Ordinal);

    public static bool IsTemplateFile(string path) => path.EndsWith(".hbs", StringComparison.Ordinal) || path.EndsWith(".handlebars", StringComparison.Ordinal);

    /// <summary>False if plain JavaScript surely holds no template.</summary>
    public static bool MayHoldTemplates(ReadOnlySpan<char> text) => text.ContainsAny(TemplateModules);

    public static CompiledModule Compile(SourceText source, ModuleOptions options)
    {
        var result = new CompiledModule();
        var isTemplate = IsTemplateFile(source.Path);
        var script = ScriptParser.Parse(isTemplate ? "" : source.Text, ScriptOptions.ForPath(source.Path));
        if (script.Error is { } error)
        {
            result.Problems.Add((source, error));
            return result;
        }

        var context = new ScriptContext(source, script, options.Scripts ?? new ScriptPassOptions());
        var templates = new TemplatePass(context, options, result);
        if (isTemplate)
        {
            templates.ExportTemplateFile();
        }
        else
        {
            templates.Run();
            foreach (var transform in options.ScriptTransforms)
            {
                transform(context);
            }

            if (options.Scripts is not null)
            {
                ScriptPasses.Run(context);
            }

            ResolveImports(context, options);
        }

        options.Hot?.Finish(script);
        result.Problems.AddRange(context.Diagnostics.Select(diagnostic => (source, diagnostic)));
        if (!result.HasErrors && options.WritesCode)
        {
            context.Imports.Apply();
            var map = options.SourceMapName is null ? null : new SourceMapBuilder(source, options.SourceMapName);
            result.Code = context.Edits.Apply(map);
            result.Map = map?.ToJson().Finish();
        }

        return result;
    }

    private static void ResolveImports(ScriptContext context, ModuleOptions options)
    {
        if (options.ResolveImport is not { } resolve)
        {
            return;
        }

        foreach (var import in context.Script.Imports)
        {
            Resolve(import.IsTypeOnly || context.Imports.IsDropped(import) ? null : import.Source, Array.Exists(import.Specifiers, one => one.ImportedName == "default"));
        }

        foreach (var export in context.Script.ReExports)
        {
            Resolve((export as ExportAllDeclaration)?.Source ?? (export as ExportListDeclaration)?.Source, export is ExportListDeclaration list && Array.Exists(list.Specifiers, one => one.LocalName == "default"));
        }

        foreach (var import in context.Script.DynamicImports)
        {
            Resolve(import.Source as Literal);
        }

        void Resolve(Literal? specifier, bool takesDefault = false)
        {
            if (specifier?.StringValue is { } name && !context.IsRemoved(specifier.Span) && ((takesDefault ? options.ResolveDefaultImport?.Invoke(name) : null) ?? resolve(name)) is { } resolved)
            {
                context.Imports.ReplaceModule(specifier, resolved);
            }
        }
    }
}
