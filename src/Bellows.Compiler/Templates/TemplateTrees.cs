using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Compiler.Templates;

internal static class TemplateTrees
{
    /// <summary>Each template of a file as it is written, with spans in that file.</summary>
    public static List<Template> Of(SourceText source, List<(SourceText, Diagnostic)> problems)
    {
        List<Template> trees = [];
        List<Diagnostic?> errors = [];
        if (ModuleCompiler.IsTemplateFile(source.Path))
        {
            trees.Add(TemplateParser.Parse(source.Text));
        }
        else
        {
            var context = new ScriptContext(source, ScriptParser.Parse(source.Text, ScriptOptions.ForPath(source.Path)), new ScriptPassOptions());
            trees.AddRange(new TemplateFinder(context).Find().Select(template => TemplateParser.Parse(source.Text, template.Written)));
            errors.AddRange([context.Script.Error, .. context.Diagnostics]);
        }

        problems.AddRange(errors.Concat(trees.Select(tree => tree.Error)).OfType<Diagnostic>().Select(error => (source, error)));
        return trees;
    }
}
