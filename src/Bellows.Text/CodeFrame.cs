using System.Globalization;
using System.Text;

namespace Bellows.Text;

/// <summary>Prints a diagnostic over the line that it is about.</summary>
internal static class CodeFrame
{
    private const int MaxWidth = 120;

    public static string Render(SourceText source, Diagnostic diagnostic, bool color = false)
    {
        var start = Math.Clamp(diagnostic.Span.Start, 0, source.Text.Length);
        var position = source.PositionOf(start);
        var isError = diagnostic.Severity == DiagnosticSeverity.Error;
        var (paint, reset) = color ? (isError ? "\e[31m" : "\e[33m", "\e[0m") : ("", "");
        var text = new StringBuilder();
        text.Append(CultureInfo.InvariantCulture, $"{Printable(source.Path)}:{position.Line}:{position.Column + 1}  ");
        text.Append(CultureInfo.InvariantCulture, $"{paint}{(isError ? "error" : "warning")}{reset}  {Printable(diagnostic.Message)}\n");

        // A minified line can be megabytes long, so show a window of it.
        var line = source.LineSpan(position.Line);
        start = Math.Min(start, line.End);
        var from = line.Length > MaxWidth ? Math.Max(line.Start, start - (MaxWidth / 3)) : line.Start;
        var to = Math.Min(line.End, from + MaxWidth);
        var number = position.Line.ToString(CultureInfo.InvariantCulture).PadLeft(5);
        var carets = new string('^', Math.Max(1, Math.Min(diagnostic.Span.End, to) - start));
        text.Append(CultureInfo.InvariantCulture, $"{number} │ {Printable(source.Text[from..to])}\n");
        text.Append(' ', number.Length).Append(" │ ").Append(' ', start - from).Append(paint).Append(carets).Append(reset).Append('\n');
        if (diagnostic.Help is { } help)
        {
            text.Append("   help: ").Append(Printable(help)).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>Blanks control characters and line separators, so that a file's text cannot drive the terminal.</summary>
    public static string Printable(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? string.Concat(text.Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? ' ' : c)) : text;
}
