namespace Bellows.Linting.Rules;

/// <summary>Rewrites a block in curlies as an element.</summary>
internal static class AngleBrackets
{
    /// <summary>Null where an element cannot say the same.</summary>
    public static Fix? Convert(BlockStatement block, PathExpression path, RuleContext context)
    {
        var isValue = path.HeadKind != HeadKind.Variable || context.IsBound(path);
        var tag = isValue ? path.Original : Names.TagFor(path.Head);
        var isFound = isValue
            ? !Element.IsVoidTag(tag)
            : !context.IsStrict && path.IsBare && !LooseMode.IsBuiltIn(path.Head) && Dasherize(tag) == Dasherize(path.Head) && block.DeclarerOf(tag) is null;
        if (!isFound || block.IsChained || block.OpenStrip != default || block.CloseStrip != default)
        {
            return null;
        }

        return new Fix(
        [
            new(new TextSpan(block.Span.Start, path.Span.End), "<" + tag),
            .. block.Hash.Select(pair => new Edit(pair.Span, $"@{pair.Key}={Value(pair.Value, context)}")),
            new(block.OpenTag with { Start = block.OpenTag.End - "}}".Length }, ">"),
            new(block.CloseTag, $"</{tag}>"),
        ]);
    }

    // Ember puts a dash before a capital that follows a digit too.
    private static string Dasherize(string name) =>
        string.Concat(name.Select((c, i) => i > 0 && char.IsUpper(c) && char.IsLetterOrDigit(name[i - 1]) ? $"-{c}" : $"{c}")).Replace("::", "/").ToLowerInvariant();

    private static string Value(TemplateNode value, RuleContext context) => value switch
    {
        StringLiteral literal when Names.AsAttributeValue(literal, context) is { } quoted => quoted,
        SubExpression { HasArguments: true } call => "{{" + context.TextOf(call.Inside) + "}}",
        _ => "{{" + context.TextOf(value) + "}}",
    };
}
