using Bellows.Syntax.Scripts;

namespace Bellows.Linting.Engine;

/// <summary>Where a template lies in its file. <paramref name="Indentation"/> is that of the code around it.</summary>
internal sealed record TemplateSite(TextSpan Span, bool IsEmbedded = false, int Indentation = 0)
{
    /// <summary>Only a strict-mode template has one.</summary>
    public ScriptScope? Script { get; init; }

    public IEnumerable<TextSpan> ScriptComments { get; init; } = [];
}

/// <summary>Finds the templates of a file, by its extension. A file of an unknown kind is a template.</summary>
internal static class TemplateSites
{
    /// <summary>A script has <c>hbs</c> literals only if it names ember-cli-htmlbars. This part of the name has rare ends, which makes for a quick search.</summary>
    public static ReadOnlySpan<byte> LiteralMarker => "-cli-htmlb"u8;

    public static bool IsPlainScript(ReadOnlySpan<char> path) => Path.GetExtension(path) is ".js" or ".ts" or ".mjs" or ".cjs" or ".mts" or ".cts";

    /// <summary>The files that a glob or a folder stands for.</summary>
    public static bool IsLintable(ReadOnlySpan<char> name) => Path.GetExtension(name) is ".hbs" or ".handlebars" or ".gjs" or ".gts" or ".js" or ".ts" && !name.EndsWith(".d.ts");

    public static List<TemplateSite> Find(SourceText source, bool includesLiterals, out Diagnostic? error)
    {
        error = null;
        var (text, hasTags) = (source.Text, Path.GetExtension(source.Path.AsSpan()) is ".gjs" or ".gts");
        if (!hasTags && !IsPlainScript(source.Path))
        {
            return [new TemplateSite(new TextSpan(0, text.Length))];
        }

        if (hasTags ? !text.Contains("template>", StringComparison.Ordinal) : !includesLiterals || !text.Contains("ember-cli-htmlbars", StringComparison.Ordinal))
        {
            return [];
        }

        // Errors that leave the tree whole, and types in a JavaScript file, are the business of other tools.
        var options = ScriptOptions.ForPath(source.Path) with { SkipsScopes = !hasTags, BindsOnlyForTags = true };
        var script = ScriptParser.Parse(text, options);
        if (!script.HasTree)
        {
            error = script.Error;
            script = options.TypeScript ? script : ScriptParser.Parse(text, options with { TypeScript = true });
            error = script.HasTree ? null : error;
        }

        var comments = script.Comments.Select(comment => comment.Span);
        return hasTags
            ? script.Templates.ConvertAll(tag => new TemplateSite(tag.ContentSpan, true, IndentationOfLine(source, tag.Start)) { Script = new ScriptScope(tag), ScriptComments = comments })
            : [.. script.Program.DescendantsAndSelf().OfType<TaggedTemplateExpression>()
                .Where(literal => literal is { Tag: Identifier { Name: "hbs" }, Quasi.Expressions: [] })
                .Select(literal => new TemplateSite(literal.Quasi.Quasis[0].Span, true, ColumnOfStatement(source, literal)) { ScriptComments = comments })];
    }

    private static int IndentationOfLine(SourceText source, int offset)
    {
        var before = source.Text.AsSpan(0, offset);
        var line = before[(before.LastIndexOfAny('\n', '\r') + 1)..];
        return line.Length - line.TrimStart().Length;
    }

    private static int ColumnOfStatement(SourceText source, ScriptNode node) =>
        node.Ancestors().FirstOrDefault(outer => outer is ExpressionStatement or ReturnStatement) is { } statement ? source.PositionOf(statement.Start).Column : 0;
}
