using Bellows.Text;

namespace Bellows.Syntax.Templates;

internal enum ParseMode
{
    /// <summary>Text as it was written, for linting and rewriting: Glimmer's codemod mode.</summary>
    Written,

    /// <summary>Text as it renders: white-space control is applied and entities are decoded.</summary>
    Rendered,
}

/// <summary>
/// Mustaches bind tighter than HTML, and a <c>~</c> on a closing tag can trim text far before it.
/// So the mustaches are read first, into a flat list, and the text between them is then read as HTML.
/// </summary>
internal static class TemplateParser
{
    [ThreadStatic]
    private static MustacheScanner? s_scanner;

    [ThreadStatic]
    private static HtmlReader? s_html;

    public static Template Parse(string text, ParseMode mode = ParseMode.Written) => Parse(text, new TextSpan(0, text.Length), mode);

    /// <summary>Parses part of a text, so that an embedded template's spans are those of its file.</summary>
    public static Template Parse(string text, TextSpan range, ParseMode mode = ParseMode.Written)
    {
        var template = new Template { Source = text, Span = range };
        var scanner = s_scanner ??= new MustacheScanner();
        template.Error = scanner.Scan(text, range, trimsWhiteSpace: mode == ParseMode.Rendered)
            ?? (s_html ??= new HtmlReader()).Read(template, scanner.Segments, mode);
        template.Comments = template.Error is null ? scanner.PlacedComments : [];
        scanner.Release();
        return template;
    }
}
