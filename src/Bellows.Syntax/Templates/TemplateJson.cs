using System.Text;
using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>A tree as JSON, with the node types and members of Glimmer's AST.</summary>
internal sealed class TemplateJson(SourceText source)
{
    private readonly StringBuilder _json = new();

    public static string Write(Template template, SourceText source) => new TemplateJson(source).Node(template)._json.ToString();

    private TemplateJson Node(TemplateNode? node)
    {
        if (node is null)
        {
            return Raw("null");
        }

        Raw($"{{\"type\":\"{node.Type}\"");
        _ = node switch
        {
            Element element => Text("tag", element.Tag).Flag("selfClosing", element.IsSelfClosing).List("attributes", element.Attributes)
                .List("modifiers", element.Modifiers).List("comments", element.Comments).Content("children", element),
            Block block => Flag("chained", block.IsChained).Content("body", block),
            Template template => Content("body", template),
            BlockStatement block => Call(block).Flag("chained", block.IsChained).Key("program").Node(block.Program).Key("inverse").Node(block.Inverse),
            Mustache mustache => Call(mustache).Flag("trusting", mustache.IsTrusting),
            CallNode call => Call(call),
            AttributeNode attribute => Text("name", attribute.Name).Key("value").Node(attribute.Value),
            HashPair pair => Text("key", pair.Key).Key("value").Node(pair.Value),
            Concat concat => List("parts", concat.Parts),
            TextNode text => Text("chars", text.Value.Span),
            HtmlComment comment => Text("value", comment.Value),
            MustacheComment comment => Text("value", comment.Value.Span),
            PathExpression path => Text("original", path.Original).Key("head").Raw(HeadOf(path)).Names("tail", path.Tail),
            StringLiteral text => Text("value", text.Value),
            NumberLiteral number => Key("value").Raw(double.IsFinite(number.Value) ? JsonText.Number(number.Value) : "null"),
            BooleanLiteral flag => Flag("value", flag.Value),
            NullLiteral => Key("value").Raw("null"),
            _ => this,
        };
        var (start, end) = (source.PositionOf(node.Span.Start), source.PositionOf(node.Span.End));
        return Raw($",\"loc\":{{\"start\":{{\"line\":{start.Line},\"column\":{start.Column}}},\"end\":{{\"line\":{end.Line},\"column\":{end.Column}}}}}}}");
    }

    private static string HeadOf(PathExpression path) => path.HeadKind == HeadKind.This
        ? "{\"type\":\"ThisHead\"}"
        : $"{{\"type\":\"{(path.HeadKind == HeadKind.Argument ? "AtHead" : "VarHead")}\",\"name\":{JsonText.Quote(path.Head)}}}";

    private TemplateJson Call(CallNode call) =>
        Key("path").Node(call.Callee).List("params", call.Params).Key("hash").Raw("{\"type\":\"Hash\"").List("pairs", call.Hash).Raw("}");

    private TemplateJson Content(string key, ContentParent parent) => Names("blockParams", parent.BlockParams.Select(param => param.Name)).List(key, parent.Children);

    private TemplateJson List(string key, TemplateNode[] nodes)
    {
        Key(key).Raw("[");
        for (var i = 0; i < nodes.Length; i++)
        {
            Raw(i > 0 ? "," : "").Node(nodes[i]);
        }

        return Raw("]");
    }

    private TemplateJson Names(string key, IEnumerable<string> names) => Key(key).Raw($"[{string.Join(',', names.Select(name => JsonText.Quote(name)))}]");

    private TemplateJson Text(string key, ReadOnlySpan<char> value) => Key(key).Raw(JsonText.Quote(value));

    private TemplateJson Flag(string key, bool value) => Key(key).Raw(value ? "true" : "false");

    private TemplateJson Key(string key) => Raw(",\"").Raw(key).Raw("\":");

    private TemplateJson Raw(string json)
    {
        _json.Append(json);
        return this;
    }
}
