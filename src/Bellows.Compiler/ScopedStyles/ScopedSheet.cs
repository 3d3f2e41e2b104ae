using Bellows.Syntax.Styles;
using Bellows.Text;

namespace Bellows.Compiler.ScopedStyles;

/// <summary>CSS that left a module and became an import. Read it once the whole module is compiled.</summary>
internal sealed class ScopedSheet(StyleSheet sheet, StyleScope scope, List<string> wrappers)
{
    /// <summary>Its place among the module's sheets.</summary>
    public required int Index { get; init; }

    /// <summary>The file that it was written in.</summary>
    public required SourceText Source { get; init; }

    /// <summary>The offset in that file of its first visible character.</summary>
    public int Start { get; init; }

    /// <summary>The preprocessor's file extension; null for CSS.</summary>
    public string? Language { get; init; }

    /// <summary>Scoped CSS; or with a <see cref="Language"/>, the source to preprocess and pass to <see cref="ScopePreprocessed"/>.</summary>
    public string Text => Language is null ? SheetScoper.Rewrite(sheet, scope, wrappers) : sheet.Text;

    /// <summary><see cref="Text"/> on the lines that it has in its file, so that later tools report the right place.</summary>
    public string PlacedText()
    {
        if (Start == 0)
        {
            return Text;
        }

        var position = Source.PositionOf(Start);
        var lead = sheet.Text.AsSpan(0, sheet.Text.Length - sheet.Text.AsSpan().TrimStart(CssText.Spaces).Length);
        var column = lead.Length - lead.LastIndexOf('\n') - 1;
        var lines = new string('\n', Math.Max(0, position.Line - 1 - lead.Count('\n')));
        if (Language is "sass" or "styl" or "stylus")
        {
            // Indentation is syntax here, and must start at none.
            return lines + string.Join('\n', Text.Split('\n').Select(line => line[Math.Min(column, line.Length - line.AsSpan().TrimStart(" \t").Length)..]));
        }

        // A backslash continues a string on the next line, whose indentation is then text.
        var indent = new string(' ', sheet.Text.Contains("\\\n", StringComparison.Ordinal) ? 0 : Math.Clamp(position.Column - column, 0, 200));
        return lines + indent + Text.Replace("\n", "\n" + indent, StringComparison.Ordinal);
    }

    /// <summary>Null, with an error about <paramref name="css"/>, when that is not CSS.</summary>
    public string? ScopePreprocessed(string css, out Diagnostic? error)
    {
        var parsed = CssParser.Parse(css);
        var found = new StyleScope(scope.Name, scope.Dialect);
        error = SheetScoper.Survey(parsed, found);
        lock (scope)
        {
            // The templates are compiled by now, so the classes that they renamed must stay as they are.
            scope.Definitions.UnionWith(found.Definitions);
            return error is null ? SheetScoper.Rewrite(parsed, scope, wrappers) : null;
        }
    }
}
