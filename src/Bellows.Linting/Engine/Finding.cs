namespace Bellows.Linting.Engine;

/// <summary>One problem in a file.</summary>
internal sealed class Finding
{
    /// <summary>Null when the file could not be read or parsed.</summary>
    public required string? Rule { get; init; }

    public required string Message { get; init; }

    public Severity Severity { get; set; } = Severity.Error;

    /// <summary>Line 0 means that the finding has no place.</summary>
    public LinePosition Start { get; init; }

    public LinePosition End { get; init; }

    /// <summary>The text at fault. A todo is found again by its hash, so it follows ember-template-lint to the letter.</summary>
    public ReadOnlyMemory<char> Source { get; set; }

    /// <summary>Null for a rule that never fixes.</summary>
    public bool? IsFixable { get; set; }

    public Fix? Fix { get; init; }

    /// <summary>The JSON report's <c>fix.text</c>.</summary>
    public string? Suggestion { get; init; }

    /// <summary>The rule's place in the config, for sorting.</summary>
    public int Slot { get; init; }

    public static Finding Fatal(string message, LinePosition at = default, string source = "") =>
        new() { Rule = null, Message = message, Start = at, End = at, Source = source.AsMemory() };

    public static Finding Fatal(SourceText text, Diagnostic error)
    {
        var at = text.PositionOf(Math.Clamp(error.Span.Start, 0, text.Text.Length));
        var line = text.LineSpan(at.Line).Of(text.Text);
        return Fatal(error.Help is null ? error.Message : $"{error.Message}; {error.Help}", at, line[..Math.Min(line.Length, 200)].ToString());
    }
}
