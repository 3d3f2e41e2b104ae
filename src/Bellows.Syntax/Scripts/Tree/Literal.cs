using Bellows.Text;

namespace Bellows.Syntax.Scripts;

internal enum LiteralKind
{
    String,
    Number,
    BigInt,
    True,
    False,
    Null,
    RegExp,
}

/// <summary>A literal, whose value is decoded only when somebody asks.</summary>
internal sealed class Literal(TextSpan span, LiteralKind kind, string source) : ScriptNode(span)
{
    public LiteralKind Kind { get; } = kind;

    public ReadOnlySpan<char> Raw => Span.Of(source);

    /// <summary>The value of a string; null for other kinds.</summary>
    public string? StringValue => Kind == LiteralKind.String ? field ??= LiteralValues.Unescape(Raw[1..^1]) : null;

    public double NumberValue => Kind == LiteralKind.Number ? LiteralValues.ParseNumber(Raw) : double.NaN;
}

/// <summary>A run of text in a <see cref="TemplateLiteral"/>, without its delimiters.</summary>
internal readonly struct TemplateQuasi(TextSpan span, string source)
{
    public TextSpan Span { get; } = span;

    public ReadOnlySpan<char> Raw => Span.Of(source);

    /// <summary>The text with its escapes decoded; null if one is malformed, which only a tagged template allows.</summary>
    public string? Cooked => LiteralValues.Unescape(Raw);
}
