using Bellows.Compiler.Templates;
using Bellows.Syntax.Scripts;

namespace Bellows.Codemods.TemplateTags;

internal static class TagLayout
{
    /// <summary>Puts a template in a tag, indented only if compiling takes just that indentation off again.</summary>
    public static string Wrap(string template, string indentation, string newLine)
    {
        var lines = template.Replace("\r\n", "\n").Split('\n').SkipWhile(string.IsNullOrWhiteSpace).Reverse().SkipWhile(string.IsNullOrWhiteSpace).Reverse().ToList();
        var step = indentation.Contains('\t') || lines.Exists(line => line.StartsWith('\t')) ? "\t" : "  ";
        var indented = Lay(indentation + step);
        return TemplateTag.Opening + (Indentation.Strip(indented) == string.Join('\n', lines) ? indented : Lay("")) + TemplateTag.Closing;

        string Lay(string prefix) => $"{newLine}{string.Join(newLine, lines.Select(line => line == "" ? "" : prefix + line))}{newLine}{indentation}";
    }

    /// <summary>Whether a tag would strip indentation that shows on the page.</summary>
    public static bool WouldLoseIndentation(string template) =>
        (template.Contains("<pre", StringComparison.Ordinal) || template.Contains("<textarea", StringComparison.Ordinal))
        && Indentation.Strip(template).Trim() != template.Replace("\r\n", "\n").Trim();
}
