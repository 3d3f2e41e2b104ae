using Bellows.Codemods.TemplateTags;
using Bellows.Compiler.Modules;
using Bellows.Syntax.Templates;

namespace Bellows.Codemods;

/// <summary>Moves components, route templates and rendering tests to <c>&lt;template&gt;</c>.</summary>
internal static class TemplateTagCodemod
{
    public static readonly string[] Extensions = [".hbs", ".js", ".ts", ".gjs", ".gts"];

    /// <summary>Some components can be imported only once they are converted, so one that is skipped may hold back those that use it.</summary>
    public static Outcome[] Run(SourceFile[] files)
    {
        var converting = files.Select(file => file.Path).Where(ModuleCompiler.IsTemplateFile).ToHashSet();
        var convert = ProjectIndex.Supply((index, file) => Convert(index, file, converting));
        var obstacles = new WriteObstacles();
        while (true)
        {
            var (outcomes, count) = (CodemodRun.ForEach(files, convert), converting.Count);
            obstacles.Skip(outcomes);
            converting.ExceptWith(files.Where((_, i) => outcomes[i].Change is null || Path.Exists(outcomes[i].Change!.NewPath)).Select(file => file.Path));
            if (converting.Count == count)
            {
                return outcomes;
            }
        }
    }

    private static Outcome Convert(ProjectIndex index, SourceFile file, HashSet<string> converting)
    {
        if (!ModuleCompiler.IsTemplateFile(file.Path))
        {
            return ModuleCompiler.MayHoldTemplates(file.Text) ? RenderingTests.Convert(index, file, converting) : new Outcome();
        }

        var tree = TemplateParser.Parse(file.Text);
        return tree.Error is { } error ? Outcome.Fail(file, error) : new TemplateFiles(index, file, tree, converting).Convert();
    }
}
