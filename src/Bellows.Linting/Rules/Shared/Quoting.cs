namespace Bellows.Linting.Rules;

internal static class Quoting
{
    /// <summary>An expression as ember-template-lint writes it in a finding's source, which todos are matched by.</summary>
    public static string Original(TemplateNode? node) => node switch
    {
        PathExpression path => path.Original,
        NullLiteral => "null",
        Literal and not UndefinedLiteral => Attributes.Evaluate(node)!,
        _ => "undefined",
    };

    /// <summary>Keeps the quotes. Null if the value would need escaping.</summary>
    public static Fix? ReplaceValue(StringLiteral literal, string value) =>
        value.AsSpan().ContainsAny("'\"\\") ? null : Fix.Replace(new TextSpan(literal.Span.Start + 1, literal.Span.End - 1), value);
}
