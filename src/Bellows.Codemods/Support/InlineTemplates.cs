using Bellows.Compiler.Modules;
using Bellows.Compiler.Templates;
using Bellows.Syntax.Scripts;

namespace Bellows.Codemods.Support;

internal static class InlineTemplates
{
    /// <summary>The loose templates that a script holds in strings, as rendering tests do.</summary>
    public static List<EmbeddedTemplate> In(SourceFile file, Script script) =>
        new TemplateFinder(new ScriptContext(new SourceText(file.Path, file.Text), script, new ScriptPassOptions())).Find().FindAll(template => !template.IsStrict);

    /// <summary>The name of a script that holds <c>&lt;template&gt;</c>; null if it has that name already.</summary>
    public static string? TaggedPath(string path) => Path.GetExtension(path) switch { ".js" => path[..^2] + "gjs", ".ts" => path[..^2] + "gts", _ => null };

    /// <summary>Why a script cannot take that name, if it cannot.</summary>
    public static string? ObstacleToRenaming(ProjectIndex index, string path) =>
        TaggedPath(path) is not null && index.ImportersOf(path).FirstOrDefault(importer => Path.GetExtension(importer.Specifier) is ".js" or ".ts").File is { } file
            ? $"{CodemodRun.Show(file)} imports {Path.GetFileName(path)} by its extension, which would change"
            : null;
}
