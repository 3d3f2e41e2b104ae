namespace Bellows.Linting.Rules;

/// <summary>What is known of attributes without running the template.</summary>
internal static class Attributes
{
    extension(Element element)
    {
        public bool Has(string name) => element.FindAttribute(name) is not null;

        /// <summary>The attribute's value if it is plain text.</summary>
        public string? TextOf(string name) => element.FindAttribute(name)?.Text;

        /// <summary>Hidden from assistive technology, as ember-template-lint judges it.</summary>
        public bool IsMarkedHidden => element.Has("hidden") || element.TextOf("aria-hidden") == "true";

        public bool IsHeading => element.Tag is ['h', >= '1' and <= '6'];
    }

    extension(AttributeNode attribute)
    {
        public string? Text => (attribute.Value as TextNode)?.Chars;

        public bool IsArgument => attribute.Name.StartsWith('@');

        public bool IsSplat => attribute.Name == "...attributes";

        public bool IsAria => attribute.Name.StartsWith("aria-", StringComparison.Ordinal);

        /// <summary>The value in any literal form: <c>"a"</c>, <c>{{"a"}}</c>, <c>{{true}}</c>, <c>"{{1}}px"</c>. Null when it is dynamic.</summary>
        public string? StaticValue => Evaluate(attribute.Value);

        /// <summary>Glimmer leaves out an attribute whose value is false, null or undefined.</summary>
        public bool IsOmitted => attribute.Value is Mustache { Callee: BooleanLiteral { Value: false } or NullLiteral or UndefinedLiteral };
    }

    /// <summary>The whole number that a text starts with, as browsers read it.</summary>
    public static double? LeadingInteger(string? text)
    {
        var rest = text.AsSpan().TrimStart();
        var sign = rest is ['-' or '+', ..] ? 1 : 0;
        var digits = rest[sign..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : rest.Length - sign;
        return digits == 0 ? null : double.Parse(rest[..(sign + digits)], System.Globalization.CultureInfo.InvariantCulture);
    }

    public static string? Evaluate(TemplateNode value) => value switch
    {
        TextNode text => text.Chars,
        Mustache { HasArguments: false } mustache => Evaluate(mustache.Callee),
        StringLiteral literal => literal.Value,
        BooleanLiteral literal => literal.Value ? "true" : "false",
        NumberLiteral literal => JsonText.Number(literal.Value),
        NullLiteral or UndefinedLiteral => "",
        Concat concat when Array.ConvertAll(concat.Parts, Evaluate) is var parts && !parts.Contains(null) => string.Concat(parts),
        _ => null,
    };
}
