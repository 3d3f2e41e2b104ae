using Bellows.Syntax.Scripts;
using Bellows.Text;
using static Bellows.Syntax.Templates.TemplateCharacters;

namespace Bellows.Compiler.Templates;

internal enum TemplateForm
{
    /// <summary>A template by itself: <c>hbs</c> or <c>precompileTemplate</c>.</summary>
    Factory,

    /// <summary>A component that is only its template, or that <see cref="EmbeddedTemplate.Component"/> backs.</summary>
    Component,
    ClassMember,
}

/// <summary>A template as a file holds it, in any of the ways that there are.</summary>
internal sealed record EmbeddedTemplate(SourceText Source, TextSpan Written, string Text, TemplateForm Form)
{
    // With the text that the places are for, since a copy of the record may have another.
    private (string Text, int[] Places) _located;

    /// <summary>The tag or call that the compiled template replaces; null for a template file.</summary>
    public ScriptNode? Node { get; init; }

    public bool IsStrict { get; init; }

    /// <summary>Set when the template sees the script's bindings.</summary>
    public Scope? LexicalScope { get; init; }

    /// <summary>The <c>scope</c> option's names and values.</summary>
    public Dictionary<string, ScriptNode>? ListedScope { get; init; }

    public ScriptNode? Component { get; init; }

    public string? ModuleName { get; init; }

    /// <summary>An error is thrown when the code runs, as tests of errors want.</summary>
    public bool DefersErrors { get; init; }

    public static EmbeddedTemplate OfFile(SourceText source, TemplateForm form) => new(source, new TextSpan(0, source.Text.Length), source.Text, form);

    /// <summary>Moves a diagnostic about <see cref="Text"/> to its place in the file.</summary>
    public Diagnostic Locate(Diagnostic diagnostic)
    {
        if (Written.Length == Text.Length)
        {
            return diagnostic with { Span = diagnostic.Span.Shift(Written.Start) };
        }

        _located = ReferenceEquals(_located.Text, Text) ? _located : (Text, FindPlaces());
        var start = PlaceOf(diagnostic.Span.Start);
        return diagnostic with { Span = new TextSpan(start, diagnostic.Span.IsEmpty ? start : PlaceOf(diagnostic.Span.End - 1) + 1) };

        int PlaceOf(int offset) => _located.Places[Math.Clamp(offset, 0, Text.Length)];
    }

    /// <summary>
    /// For each offset of the text, where the next visible character is written.
    /// Stripping indentation and reading escapes keep every visible character, so counting those finds the place.
    /// </summary>
    private int[] FindPlaces()
    {
        var (text, places, offset) = (Source.Text, new int[Text.Length + 1], 0);
        Array.Fill(places, Written.End);
        for (var at = Written.Start; at < Written.End;)
        {
            var length = Node is TemplateTag or null || text[at] != '\\' ? 1 : text[at + 1] switch { 'x' => 4, 'u' when text[at + 2] == '{' => text.IndexOf('}', at) + 1 - at, 'u' => 6, _ => 2 };
            if (length == 1 ? !IsSpace(text[at]) : !IsBlank(LiteralValues.Unescape(text.AsSpan(at, length))))
            {
                while (offset < Text.Length)
                {
                    places[offset] = at;
                    if (!IsSpace(Text[offset++]))
                    {
                        break;
                    }
                }
            }

            at += length;
        }

        return places;
    }
}
