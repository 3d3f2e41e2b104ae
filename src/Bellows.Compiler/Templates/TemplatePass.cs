using Bellows.Compiler.Modules;
using Bellows.Compiler.WireFormat;
using Bellows.Syntax.Scripts;
using Bellows.Text;
using ParseMode = Bellows.Syntax.Templates.ParseMode;
using TemplateParser = Bellows.Syntax.Templates.TemplateParser;

namespace Bellows.Compiler.Templates;

/// <summary>Replaces each of a module's templates with the code that sets it up.</summary>
internal sealed class TemplatePass(ScriptContext context, ModuleOptions options, CompiledModule result)
{
    private const string Pure = "/*#__PURE__*/ ";

    /// <summary>Ends each placeholder. A text cannot hold its own hash, so none of it is taken for one.</summary>
    private string Fingerprint => field ??= $"{string.Concat(context.Source.Text, options.ColocatedTemplate?.Text).Aggregate(14695981039346656037, (hash, c) => (hash ^ c) * 1099511628211):D20}";

    public void Run()
    {
        foreach (var template in new TemplateFinder(context, options.LegacyModules).Find())
        {
            var code = Compile(template);
            var node = template.Node!;
            var isImpliedExport = node is TemplateTag { Kind: TemplateTagKind.ImpliedDefaultExport };
            var endsStatement = isImpliedExport && node.Wrapped == node;
            context.Edits.Replace(node.Span, [isImpliedExport ? "export default " : "", .. code, endsStatement ? ";" : ""]);
        }

        if (options.ColocatedTemplate is { } file)
        {
            Colocate(file);
        }
    }

    public void ExportTemplateFile() =>
        context.Edits.Insert(0, ["export default ", .. Compile(EmbeddedTemplate.OfFile(context.Source, options.IsComponent ? TemplateForm.Component : TemplateForm.Factory)), ";\n"]);

    private string Import(string module, string export, string? name = null)
    {
        name ??= export;
        (module, export) = options.OverrideImport?.Invoke(module, export) ?? (module, export);
        return context.Imports.AddNamed(options.ResolveImport?.Invoke(module) ?? module, export, name);
    }

    private void Colocate(SourceText file)
    {
        var body = context.Script.Program.Body;
        var export = body.OfType<ExportDefaultDeclaration>().FirstOrDefault();
        if (export is null && !body.OfType<ExportListDeclaration>().Any(list => Array.Exists(list.Specifiers, specifier => specifier.ExportedName == "default")))
        {
            return;
        }

        // Importing itself gives a module its default export, however that is written.
        var component = export?.Declaration is ClassNode { IsDeclaration: true, Id: { } id } ? id.Name : Import(options.OwnSpecifier ?? "./" + Path.GetFileName(context.Source.Path), "default", "component");
        var code = Compile(EmbeddedTemplate.OfFile(file, TemplateForm.Factory));
        context.Edits.Insert(context.Source.Text.Length, [$"\n;{Import("@ember/component", "setComponentTemplate")}(", .. code, $", {component});\n"]);
    }

    private List<Piece> Compile(EmbeddedTemplate template)
    {
        template = options.Rewrite?.Invoke(template) ?? template;
        var tree = TemplateParser.Parse(template.Text, ParseMode.Rendered);
        var job = new TemplateJob(context, template, tree, new ModuleScope(context, options, template), keepsText: options.Target != TemplateTarget.Wire);
        if (tree.Error is not null)
        {
            job.Diagnostics.Add(tree.Error);
        }

        foreach (var transform in options.TemplateTransforms.TakeWhile(_ => tree.Error is null))
        {
            transform.Apply(job);
        }

        result.Problems.AddRange(job.OtherProblems);
        var factory = job.Diagnostics.Exists(IsError) ? [] : options.Target == TemplateTarget.Wire ? WriteWire(job) : WriteText(job);
        if (template.DefersErrors && job.Diagnostics.Find(IsError) is { } error)
        {
            return [$"(function () {{ throw new Error({JsonText.Quote(error.Message)}); }})()"];
        }

        result.Problems.AddRange(job.Diagnostics.Select(diagnostic => (template.Source, template.Locate(diagnostic))));
        if (template.Form == TemplateForm.Factory || !options.WritesCode)
        {
            return factory;
        }

        var attach = Import("@ember/component", "setComponentTemplate");
        return template switch
        {
            { Form: TemplateForm.ClassMember } => [$"static {{ {attach}(", .. factory, ", this); }"],
            { Component: { } component } => [$"{attach}(", .. factory, ", ", component.Span, ")"],
            _ => [$"{Pure}{attach}(", .. factory, $", {Pure}{Import("@ember/component/template-only", "default", "templateOnly")}({DebugArguments(template)}))"],
        };

        static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == DiagnosticSeverity.Error;
    }

    /// <summary>Gives a template-only component a name for Ember Inspector.</summary>
    private string DebugArguments(EmbeddedTemplate template)
    {
        if (options.DebugName is not { } module)
        {
            return "";
        }

        var file = Path.GetFileNameWithoutExtension(module) is var stem && stem is "index" or "template" ? Path.GetFileName(Path.GetDirectoryName(module)) : stem;
        var name = template.Node?.Wrapped.Parent is VariableDeclarator { Id: Identifier variable } ? variable.Name : ComponentNames.ToTag(file ?? "");
        return $"{JsonText.Quote(module)}, {JsonText.Quote(name)}";
    }

    private List<Piece> WriteWire(TemplateJob job)
    {
        var template = job.Embedded;
        var wireOptions = new WireOptions(options.Ember, options.IsProduction, template.IsStrict, job.Scope, template.ModuleName);
        if (WireCompiler.Compile(job.Tree, wireOptions, out var error) is not { } wire)
        {
            job.Diagnostics.Add(error!);
            return [];
        }

        result.Blocks.Add(wire.Block);
        if (!options.WritesCode)
        {
            return [];
        }

        var moduleName = template.ModuleName ?? options.DebugName ?? "(unknown template module)";
        List<Piece> code = [$"{Pure}{Import("@ember/template-factory", "createTemplateFactory")}({{ id: null, block: ", JsonText.Quote(wire.Block), $", moduleName: {JsonText.Quote(moduleName)}, "];

        // Ember 7 reads a scope's keys only to debug, and takes an array as well.
        WriteScope(code, job.Scope, wire.LexicalNames, isNamed: options.Ember.HasNamedScope && !options.IsProduction);
        code.Add(template.IsStrict ? "isStrictMode: true })" : "isStrictMode: false })");
        return code;
    }

    private List<Piece> WriteText(TemplateJob job)
    {
        var template = job.Embedded;
        var text = job.Edits!.Apply();
        var names = ScopeUsage.NamesUsedIn(job.Tree, job.Scope);
        if (options.Target == TemplateTarget.Deferred)
        {
            var placeholder = $"__template{result.Deferred.Count}__{Fingerprint}";
            result.Deferred.Add(new DeferredTemplate(placeholder, text, template.IsStrict, [.. names], template.ModuleName, template.Source, template.Written));

            // The other compiler reads each value by its name in the template.
            var renamed = names.Select(name => (Name: name, Value: job.Scope.Use(name)))
                .Where(entry => (entry.Value.Text ?? entry.Value.Original.Of(context.Source.Text).ToString()) != entry.Name && entry.Name != "this").ToList();
            var factory = $"{Import("@ember/template-factory", "createTemplateFactory")}({placeholder})";
            return renamed.Count == 0 ? [factory] : [$"(({string.Join(", ", renamed.Select(entry => entry.Name))}) => {factory})(", .. renamed.SelectMany(entry => new[] { entry.Value, ", " }), ")"];
        }

        List<Piece> code = [$"{context.Imports.AddNamed("@ember/template-compilation", "precompileTemplate")}({JsonText.Quote(text)}, {{ "];
        code.Add(template.ModuleName is null ? "" : $"moduleName: {JsonText.Quote(template.ModuleName)}, ");
        WriteScope(code, job.Scope, names, isNamed: true);
        code.Add(template.IsStrict ? "strictMode: true })" : "})");
        return code;
    }

    private static void WriteScope(List<Piece> code, ModuleScope scope, IReadOnlyList<string> names, bool isNamed)
    {
        for (var i = 0; i < names.Count; i++)
        {
            code.Add(i > 0 ? ", " : isNamed ? "scope: () => ({ " : "scope: () => [");
            var (name, value) = (names[i], scope.Use(names[i]));
            if (isNamed && (value.Text != name || name == "this"))
            {
                code.Add(ScriptNames.IsPropertyName(name) ? $"{name}: " : $"{JsonText.Quote(name)}: ");
            }

            code.Add(value);
        }

        code.Add(names.Count == 0 ? "" : isNamed ? " }), " : "], ");
    }
}
