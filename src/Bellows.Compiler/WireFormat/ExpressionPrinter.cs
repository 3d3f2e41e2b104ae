using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Compiler.WireFormat;

/// <summary>An expression in Glimmer's normal form, which Ember puts into some blocks for its run-time messages.</summary>
internal static class ExpressionPrinter
{
    public static string Print(TemplateNode node) => node switch
    {
        PathExpression path => path.Original,
        StringLiteral text => JsonText.Quote(text.Value),
        NumberLiteral number => JsonText.Number(number.Value),
        BooleanLiteral flag => flag.Value ? "true" : "false",
        NullLiteral => "null",
        HashPair pair => $"{pair.Key}={Print(pair.Value)}",
        CallNode call => $"({string.Join(' ', call.Params.Prepend(call.Callee).Concat(call.Hash).Select(Print))})",
        _ => "undefined",
    };
}
