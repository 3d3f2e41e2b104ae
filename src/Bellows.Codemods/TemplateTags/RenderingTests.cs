using Bellows.Compiler.Templates;
using Bellows.Syntax.Scripts;
using TemplateParser = Bellows.Syntax.Templates.TemplateParser;

namespace Bellows.Codemods.TemplateTags;

/// <summary>Turns the literals that tests pass to <c>render</c> into tags.</summary>
internal static class RenderingTests
{
    public static Outcome Convert(ProjectIndex index, SourceFile file, HashSet<string> converting)
    {
        var script = ScriptParser.Parse(file.Text, ScriptOptions.ForPath(file.Path));
        if (script.Error is { } error)
        {
            return Outcome.Fail(file, error);
        }

        var templates = InlineTemplates.In(file, script).FindAll(IsRendered);
        var trees = templates.ConvertAll(template => TemplateParser.Parse(template.Text));
        var editor = new ScriptEditor(script, file.NewLine);
        trees.ForEach(tree => StrictRewriter.Reserve(tree, editor));

        // A tag has no `this` of its own in every Ember, so the test's gets a name.
        var self = editor.FreeName("self");
        editor.Reserved.Add(self);
        HashSet<BlockStatement> testsUsingThis = [];
        foreach (var (template, tree) in templates.Zip(trees))
        {
            var test = template.Node!.Ancestors().OfType<FunctionNode>().FirstOrDefault(function => function.Kind != FunctionKind.Arrow);
            var body = test?.Parent is CallExpression ? test.Body as BlockStatement : null;
            var rewriter = new StrictRewriter(index, converting, editor, file.Path, script.ScopeAt(template.Node.Start), body is null ? null : self);
            var text = rewriter.Rewrite(tree);
            if ((tree.Error ?? rewriter.Obstacle) is { } obstacle)
            {
                return Outcome.Skip(file.At(template.Locate(obstacle).Span.Start, obstacle.Message));
            }

            if (TagLayout.WouldLoseIndentation(text))
            {
                return Outcome.Skip(file.At(template.Node.Start, "A tag would strip indentation from preformatted text"));
            }

            editor.Edits.Replace(template.Node.Span, TemplateTag.Opening, text.Replace("\r\n", "\n").Replace("\n", file.NewLine), TemplateTag.Closing);
            if (rewriter.UsesThis && testsUsingThis.Add(body!))
            {
                editor.Edits.Insert(body!.Body[0].Start, $"const {self} = this;{file.NewLine}{editor.IndentationAt(body.Body[0].Start)}");
            }
        }

        var converted = templates.Select(template => template.Node).ToHashSet();
        editor.RemoveImports([.. script.Imports.SelectMany(import => import.Specifiers)
            .Where(specifier => specifier.Local.Binding!.References is { Count: > 0 } uses && uses.All(use => converted.Contains(use.Parent)))]);
        return templates.Count == 0 ? new Outcome()
            : InlineTemplates.ObstacleToRenaming(index, file.Path) is { } reason ? Outcome.Skip(file, reason)
            : new Outcome { Change = new Change(file, editor.Finish(), InlineTemplates.TaggedPath(file.Path)) };
    }

    private static bool IsRendered(EmbeddedTemplate template) =>
        template is { ListedScope: null, DefersErrors: false, Node.Parent: CallExpression { Callee: Identifier { Binding.ImportedName: "render" } } };
}
