using System.Text;
using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>Writes a tree as Glimmer's AST, for <c>js/src/ast/parse.ts</c>. Each node's <c>at</c> holds its offsets, and those of its tags.</summary>
internal sealed class GlimmerJson
{
    private readonly StringBuilder _json = new();

    public static string Write(Template template)
    {
        var writer = new GlimmerJson();
        writer.Node(template);
        return writer._json.ToString();
    }

    private void Node(TemplateNode node)
    {
        _json.Append("{\"type\":\"").Append(node.Type).Append('"');
        switch (node)
        {
            case Element element:
                Text("tag", element.Tag);
                Flag("selfClosing", element.IsSelfClosing);
                List("attributes", element.Attributes);
                List("modifiers", element.Modifiers);
                List("comments", element.Comments);
                Content("children", element);
                End(node.Span, element.OpenTag, element.CloseTag, element.BlockParamsSpan);
                return;
            case BlockStatement block:
                Call(block);
                Flag("chained", block.IsChained);
                Child("program", block.Program);
                Child("inverse", block.Inverse);
                Tildes("openStrip", block.OpenStrip);
                Tildes("inverseStrip", block.InverseStrip);
                Tildes("closeStrip", block.CloseStrip);
                End(node.Span, block.OpenTag, block.CloseTag, block.BlockParamsSpan, block.ElseTag);
                return;
            case Mustache mustache:
                Call(mustache);
                Flag("escaped", !mustache.IsTrusting);
                Flag("trusting", mustache.IsTrusting);
                Tildes("strip", mustache.Strip);
                break;
            case CallNode call:
                Call(call);
                break;
            case Block block:
                Content("body", block);
                Flag("chained", block.IsChained);
                break;
            case Template template:
                Content("body", template);
                break;
            case AttributeNode attribute:
                Text("name", attribute.Name);
                Child("value", attribute.Value);
                Flag("isValueless", attribute.IsValueless);
                Key("quoteType").Append(attribute.Quote == '\0' ? "null" : JsonText.Quote([attribute.Quote]));
                break;
            case HashPair pair:
                Text("key", pair.Key);
                Child("value", pair.Value);
                break;
            case Concat concat:
                List("parts", concat.Parts);
                break;
            default:
                Leaf(node);
                break;
        }

        End(node.Span);
    }

    private void Leaf(TemplateNode node) => _ = node switch
    {
        TextNode text => Key("chars").AppendJson(text.Value.Span),
        HtmlComment comment => Key("value").AppendJson(comment.Value),
        MustacheComment comment => Key("value").AppendJson(comment.Value.Span),
        PathExpression path => Key("parts").Append('[').AppendJoin(',', path.Tail.Prepend(path.Head).Select(name => JsonText.Quote(name))).Append(']'),
        StringLiteral literal => Key("value").AppendJson(literal.Value),
        NumberLiteral literal => Key("value").Append(JsonText.Number(literal.Value).Replace("Infinity", "1e999", StringComparison.Ordinal)),
        BooleanLiteral literal => Key("value").Append(literal.Value ? "true" : "false"),
        NullLiteral => Key("value").Append("null"),
        _ => _json,
    };

    private void Call(CallNode call)
    {
        Child("path", call.Callee);
        List("params", call.Params);
        Key("hash").Append("{\"type\":\"Hash\"");
        List("pairs", call.Hash);
        End(call.Hash is [] ? TextSpan.At((call.Params.LastOrDefault() ?? call.Callee).Span.End) : new TextSpan(call.Hash[0].Span.Start, call.Hash[^1].Span.End));
    }

    private void Content(string key, ContentParent parent)
    {
        List(key, parent.Children);
        Key("blockParams").Append('[').AppendJoin(',', parent.BlockParams.Select(param => JsonText.Quote(param.Name))).Append(']');
    }

    private void Child(string key, TemplateNode? node)
    {
        Key(key).Append(node is null ? "null" : "");
        if (node is not null)
        {
            Node(node);
        }
    }

    private void List(string key, TemplateNode[] nodes)
    {
        Key(key).Append('[');
        for (var i = 0; i < nodes.Length; i++)
        {
            _json.Append(i == 0 ? "" : ",");
            Node(nodes[i]);
        }

        _json.Append(']');
    }

    private void End(params ReadOnlySpan<TextSpan> spans)
    {
        Key("at");
        for (var i = 0; i < spans.Length; i++)
        {
            _json.Append(i == 0 ? "[[" : ",[").Append(spans[i].Start).Append(',').Append(spans[i].End).Append(']');
        }

        _json.Append("]}");
    }

    private void Tildes(string key, Strip strip) => Key(key).Append(strip.Open ? "{\"open\":true" : "{\"open\":false").Append(strip.Close ? ",\"close\":true}" : ",\"close\":false}");

    private void Flag(string key, bool value) => Key(key).Append(value ? "true" : "false");

    private void Text(string key, string value) => Key(key).AppendJson(value);

    private StringBuilder Key(string key) => _json.Append(",\"").Append(key).Append("\":");
}
