using Bellows.Codemods.TemplateTags;
using Bellows.Compiler.Modules;
using Bellows.Syntax.Templates;

namespace Bellows.Codemods;

/// <summary>Moves components, route templates and rendering tests to <c>&lt;template&gt;</c>.</summary>
internal static class TemplateTagCodemod
{
    public static readonly string[] Extensions = [".hbs", ".js", ".ts", ".gjs", ".gts"];

    public static Outcome Run(ProjectIndex index, SourceFile file)
    {
        if (!ModuleCompiler.IsTemplateFile(file.Path))
        {
            return ModuleCompiler.MayHoldTemplates(file.Text) ? RenderingTests.Convert(index, file) : new Outcome();
        }

        var tree = TemplateParser.Parse(file.Text);
        return tree.Error is { } error ? Outcome.Fail(file, error) : new TemplateFiles(index, file, tree).Convert();
    }
}
