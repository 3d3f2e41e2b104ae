using Bellows.Text;

namespace Bellows.Syntax.Styles;

internal enum SimpleKind : byte
{
    Type,
    Universal,
    Class,
    Id,
    Attribute,
    PseudoClass,
    PseudoElement,

    /// <summary><c>&amp;</c>, with the suffix that a preprocessor allows as its name.</summary>
    Nesting,
    Unknown,
}

/// <param name="Name">Decoded, without punctuation; in lower case for an attribute or a pseudo-class.</param>
internal sealed record SimpleSelector(SimpleKind Kind, TextSpan Span, string Name)
{
    /// <summary>The selectors in a pseudo-class's parentheses, if it takes any.</summary>
    public List<Selector>? Arguments { get; init; }

    /// <summary>What lies in a pseudo-class's parentheses, or an attribute's value with its quotes.</summary>
    public TextSpan Inner { get; init; }

    /// <summary>The first character of an attribute's operator, or <c>'\0'</c>.</summary>
    public char Operator { get; init; }

    public bool IsPseudoClass(string name) => Kind == SimpleKind.PseudoClass && Name == name;
}

/// <summary>Simple selectors that all describe one element.</summary>
/// <param name="Combinator">What comes before it: a space, <c>&gt;</c>, <c>+</c>, <c>~</c>, or <c>'\0'</c> at the start.</param>
internal sealed record Compound(char Combinator, List<SimpleSelector> Parts)
{
    public TextSpan Span => new(Parts[0].Span.Start, Parts[^1].Span.End);
}

/// <summary>One selector of a list. It has at least one compound.</summary>
internal sealed record Selector(List<Compound> Compounds)
{
    public TextSpan Span => new(Compounds[0].Span.Start, Compounds[^1].Span.End);
}
