using Bellows.Syntax.Scripts;

namespace Bellows.Codemods;

/// <summary>Turns the <c>hbs</c> literals of ember-template-imports into <c>&lt;template&gt;</c>.</summary>
internal static class TemplateLiterals
{
    public static readonly string[] Extensions = [".js", ".ts", ".gjs", ".gts"];

    private static readonly string[] Modules = ["ember-template-imports", "@glimmerx/component"];

    public static Outcome[] Run(SourceFile[] files) => CodemodRun.ForEach(files, ProjectIndex.Supply(Rewrite));

    private static Outcome Rewrite(ProjectIndex index, SourceFile file)
    {
        if (!Array.Exists(Modules, module => file.Text.Contains(module, StringComparison.Ordinal)))
        {
            return new Outcome();
        }

        var editor = new ScriptEditor(ScriptParser.Parse(file.Text, ScriptOptions.ForPath(file.Path)), file.NewLine);
        if (editor.Script.Error is { } error)
        {
            return Outcome.Fail(file, error);
        }

        var tags = Modules.SelectMany(editor.Script.ImportsFrom).Where(binding => binding.ImportedName == "hbs" && binding.References.Count > 0).ToList();
        if (tags.Count == 0)
        {
            return new Outcome();
        }

        foreach (var use in tags.SelectMany(tag => tag.References))
        {
            if (use.Parent is not TaggedTemplateExpression { Quasi.Quasis: [{ Cooked: { } text }] } literal || text.Contains(TemplateTag.Closing, StringComparison.Ordinal))
            {
                return Outcome.Skip(file.At(use.Start, $"This is not a plain `{use.Name}` literal: it has `${{…}}` or </template> in it, or is no tag"));
            }

            var replaced = literal.Wrapped.Parent is ClassMember { IsStatic: true, Name: "template" } member ? member : (ScriptNode)literal;
            editor.Edits.Replace(replaced.Span, TemplateTag.Opening + text.Replace("\r\n", "\n").Replace("\n", file.NewLine) + TemplateTag.Closing);
        }

        editor.RemoveImports(tags.ConvertAll(tag => tag.Import!));
        return InlineTemplates.ObstacleToRenaming(index, file.Path) is { } obstacle
            ? Outcome.Skip(file, obstacle)
            : new Outcome { Change = new Change(file, editor.Finish(), InlineTemplates.TaggedPath(file.Path)) };
    }
}
