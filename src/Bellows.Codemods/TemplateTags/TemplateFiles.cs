using Bellows.Syntax.Scripts;
using Bellows.Syntax.Templates;

namespace Bellows.Codemods.TemplateTags;

/// <summary>Turns a <c>.hbs</c> file, with its class if it has one, into one module.</summary>
internal sealed class TemplateFiles(ProjectIndex index, SourceFile file, Template tree, HashSet<string> converting)
{
    private readonly TemplateHome _home = TemplateHome.Of(index, file.Path);

    public Outcome Convert()
    {
        if (index.ImportersOf(file.Path).FirstOrDefault(importer => importer.File != _home.Script && (!IsWholeModule || Path.HasExtension(importer.Specifier))).File is { } other)
        {
            return Outcome.Skip(file, $"{CodemodRun.Show(other)} imports this template");
        }

        if (TagLayout.WouldLoseIndentation(file.Text))
        {
            return Outcome.Skip(file, "A tag would strip indentation from preformatted text");
        }

        return _home switch
        {
            { Role: TemplateRole.Route } when index.Ember?.IsAtLeast(6, 3) != true => Outcome.Skip(file, "A route's template can be a tag only with ember-source 6.3 or newer"),
            { Role: TemplateRole.Route } => ToOwnModule("@controller"),
            { Role: TemplateRole.Unknown } => Outcome.Skip(file, "This is not where a component's or a route's template is"),
            { Script: { } script } => SourceFile.Read(script, out var problem) is { } source ? IntoClass(source) : new Outcome { Failure = new Remark(script, problem!) },
            _ => index.HasTemplateOnlyComponents ? ToOwnModule(null) : Outcome.Skip(file, "This is a classic component, since template-only-glimmer-components is off"),
        };
    }

    private bool IsWholeModule => _home is { IsColocated: true, Script: null };

    private Outcome ToOwnModule(string? self)
    {
        var editor = new ScriptEditor(ScriptParser.Parse("", default), file.NewLine);
        StrictRewriter.Reserve(tree, editor);
        var rewriter = new StrictRewriter(index, converting, editor, _home.Stem, editor.Script.Scope, self);
        editor.Edits.Insert(0, TagLayout.Wrap(rewriter.Rewrite(tree), "", file.NewLine), file.NewLine);
        var extension = index.Project.Disk.IsFile($"{index.Project.App.Root}/tsconfig.json") ? ".gts" : ".gjs";
        return rewriter.Obstacle is { } obstacle ? Outcome.Skip(file.At(obstacle.Span.Start, obstacle.Message)) : new Outcome { Change = new Change(file, editor.Finish(), _home.Stem + extension) };
    }

    private Outcome IntoClass(SourceFile source)
    {
        var editor = new ScriptEditor(ScriptParser.Parse(source.Text, ScriptOptions.ForPath(source.Path)), source.NewLine);
        if (editor.Script.Error is { } error)
        {
            return Outcome.Fail(source, error);
        }

        if ((ObstacleIn(source) ?? RemoveLayout(editor, source.Path)) is { } reason)
        {
            return Outcome.Skip(file, reason);
        }

        var exported = DefaultExportOf(editor.Script);
        var definition = exported is Identifier { Binding: { IsConstant: true } binding } ? (binding.Declaration as VariableDeclarator)?.Init?.Unwrapped ?? binding.Declaration : exported;
        var templateOnly = definition is CallExpression { Callee: Identifier { Binding: { Module: "@ember/component/template-only", References.Count: 1 } function } } ? function : null;
        if (definition is not ClassNode && templateOnly is null && (exported?.Parent is not ExportDefaultDeclaration || new Backing(index).AddExport(source.Path).Kind is BackingKind.Unknown or BackingKind.TemplateOnly))
        {
            return Outcome.Skip(file, $"The default export of {Path.GetFileName(source.Path)} is not a class that can be followed");
        }

        StrictRewriter.Reserve(tree, editor);
        var rewriter = new StrictRewriter(index, converting, editor, source.Path, editor.Script.Scope, templateOnly is null ? "this" : null)
        {
            OwnClass = definition is ClassNode { Id.Name: [>= 'A' and <= 'Z', ..] name } ? (source.Path, name) : null,
        };
        var text = rewriter.Rewrite(tree);
        if (definition is ClassNode declaration)
        {
            AddMember(editor, declaration, text);
        }
        else if (templateOnly is not null)
        {
            ReplaceTemplateOnly(editor, (CallExpression)definition!, text);
        }
        else
        {
            editor.Edits.Replace(exported!.Span, "class extends ", exported.Span, $" {{{source.NewLine}  {TagLayout.Wrap(text, "  ", source.NewLine)}{source.NewLine}}}");
            editor.Edits.Remove(new TextSpan(exported.End, source.Text.AsSpan(exported.End).StartsWith(';') ? exported.End + 1 : exported.End));
        }

        return rewriter.Obstacle is { } obstacle
            ? Outcome.Skip(file.At(obstacle.Span.Start, obstacle.Message))
            : new Outcome { Change = new Change(source, editor.Finish(), InlineTemplates.TaggedPath(source.Path), file) };
    }

    private string? ObstacleIn(SourceFile source)
    {
        if (index.Project.OwnerOf(source.Path) != index.Project.App || InlineTemplates.TaggedPath(source.Path) is null)
        {
            return $"Its class, {CodemodRun.Show(source.Path)}, belongs to an addon or has its own tags";
        }

        // A template on a class is inherited, and wins over one that a subclass finds by name or sets as its layout.
        var heir = _home.IsColocated ? null : index.ImportersOf(source.Path).Select(importer => importer.File)
            .FirstOrDefault(importer => ProjectIndex.ParseFile(importer) is { } script && script.Imports.Where(import => index.Resolve(import.Module, importer) == source.Path)
                .SelectMany(import => import.Specifiers).SelectMany(specifier => specifier.Local.Binding!.References)
                .Any(use => use.Parent is ClassNode or MemberExpression { PropertyName: "extend" }));
        return heir is null ? InlineTemplates.ObstacleToRenaming(index, source.Path) : $"{CodemodRun.Show(heir)} extends its class, and would inherit the template";
    }

    private static ScriptNode? DefaultExportOf(Script script) => script.Program.Body.OfType<ExportDefaultDeclaration>().FirstOrDefault()?.Declaration.Unwrapped
        ?? script.Program.Body.OfType<ExportListDeclaration>().SelectMany(list => list.Source is null ? list.Specifiers : []).FirstOrDefault(specifier => specifier.ExportedName == "default")?.Local;

    /// <summary>Removes the <c>layout</c> that names this template, or says why it cannot.</summary>
    private string? RemoveLayout(ScriptEditor editor, string script)
    {
        var imports = editor.Script.Imports.Where(import => index.Resolve(import.Module, script) == file.Path).SelectMany(import => import.Specifiers).ToList();
        var layouts = editor.Script.Program.DescendantsAndSelf().Where(node => node is ClassMember { Name: "layout" or "layoutName" }
            or Property { Name: "layout" or "layoutName", Parent.Parent: CallExpression { Callee: MemberExpression { PropertyName: "extend" } } }
            or CallExpression { Parent: Decorator, Callee: Identifier { Binding: { Module: "@ember-decorators/component", ImportedName: "layout" } } }).ToList();
        var uses = imports.SelectMany(specifier => specifier.Local.Binding!.References).Select(use => use.Parent!).ToList();
        if (uses.Except(layouts).Any() || (!_home.IsColocated && layouts.Except(uses).Any()))
        {
            return $"{Path.GetFileName(script)} chooses its layout in a way that cannot be followed";
        }

        uses.ForEach(use => editor.RemoveLine((use.Parent as Decorator ?? use).Span));
        var decorators = editor.Script.ImportsFrom("@ember-decorators/component")
            .Where(binding => binding.ImportedName == "layout" && binding.References.Count > 0 && binding.References.All(use => uses.Contains(use.Parent!)));
        editor.RemoveImports([.. imports, .. decorators.Select(binding => binding.Import!)]);
        return null;
    }

    private static void AddMember(ScriptEditor editor, ClassNode declaration, string template)
    {
        var (body, newLine) = (declaration.Body, editor.NewLine);
        var outer = editor.IndentationAt(declaration.KeywordStart);
        var inner = body.Members is [var first, ..] && editor.IndentationAt(first.Start) is var own && own.Length > outer.Length ? own : outer + "  ";
        var end = editor.Script.Text.AsSpan(0, body.End - 1).TrimEnd().Length;

        // Without its semicolon, a field's value would go on into the tag.
        if (body.Members is [.., ClassMember { Kind: MemberKind.Field or MemberKind.AutoAccessor } last] && editor.Script.Text[last.End - 1] != ';')
        {
            editor.Edits.Replace(last.Span, last.Span, ";");
        }

        editor.Edits.Replace(new TextSpan(end, body.End), $"{(end == body.Start + 1 ? "" : newLine)}{newLine}{inner}{TagLayout.Wrap(template, inner, newLine)}{newLine}{outer}}}");
    }

    private static void ReplaceTemplateOnly(ScriptEditor editor, CallExpression call, string template)
    {
        var import = ((Identifier)call.Callee).Binding!.Import!;
        var signature = editor.Script.Types.Find(type => call.Span.Contains(type.Span)).Span;
        var type = signature.IsEmpty ? "" : $" as import('@ember/component/template-only').TOC{signature.Of(editor.Script.Text)}";
        editor.Edits.Replace(call.Span, TagLayout.Wrap(template, "", editor.NewLine), type);
        editor.RemoveImports([import]);
    }
}
