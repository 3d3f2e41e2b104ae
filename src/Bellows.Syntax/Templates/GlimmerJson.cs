using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>A tree for <c>js/src/ast/parse.ts</c>, with what a printer needs. Each node's <c>at</c> holds its offsets, and those of its tags.</summary>
internal sealed class GlimmerJson : TreeJsonWriter
{
    public static string Write(Template template) => new GlimmerJson().ToJson(template);

    protected override void OwnMembers(TemplateNode node)
    {
        switch (node)
        {
            case Element element:
                At(node.Span, element.OpenTag, element.CloseTag, element.BlockParamsSpan);
                return;
            case BlockStatement block:
                Tildes("openStrip", block.OpenStrip);
                Tildes("inverseStrip", block.InverseStrip);
                Tildes("closeStrip", block.CloseStrip);
                At(node.Span, block.OpenTag, block.CloseTag, block.BlockParamsSpan, block.ElseTag);
                return;
            case Mustache mustache:
                Flag("escaped", !mustache.IsTrusting);
                Tildes("strip", mustache.Strip);
                break;
            case AttributeNode attribute:
                Flag("isValueless", attribute.IsValueless);
                Key("quoteType").Append(attribute.Quote == '\0' ? "null" : JsonText.Quote([attribute.Quote]));
                break;
            case PathExpression path:
                Names("parts", path.Tail.Prepend(path.Head));
                break;
            case NumberLiteral literal:
                Key("value").Append(JsonText.Number(literal.Value).Replace("Infinity", "1e999", StringComparison.Ordinal));
                break;
        }

        At(node.Span);
    }

    protected override void OwnHashMembers(CallNode call) =>
        At(call.Hash is [] ? TextSpan.At((call.Params.LastOrDefault() ?? call.Callee).Span.End) : new TextSpan(call.Hash[0].Span.Start, call.Hash[^1].Span.End));

    private void At(params ReadOnlySpan<TextSpan> spans)
    {
        var json = Key("at");
        for (var i = 0; i < spans.Length; i++)
        {
            json.Append(i == 0 ? "[[" : ",[").Append(spans[i].Start).Append(',').Append(spans[i].End).Append(']');
        }

        json.Append(']');
    }

    private void Tildes(string key, Strip strip) => Key(key).Append(strip.Open ? "{\"open\":true" : "{\"open\":false").Append(strip.Close ? ",\"close\":true}" : ",\"close\":false}");
}
