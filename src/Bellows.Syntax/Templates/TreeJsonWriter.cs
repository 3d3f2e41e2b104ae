using System.Text;
using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>Writes the members that Glimmer's nodes have in each of our JSON forms. A form adds its own, and each node's place.</summary>
internal abstract class TreeJsonWriter
{
    private readonly StringBuilder _json = new();

    protected string ToJson(Template template)
    {
        Node(template);
        return _json.ToString();
    }

    protected abstract void OwnMembers(TemplateNode node);

    protected virtual void OwnHashMembers(CallNode call)
    {
    }

    protected StringBuilder Key(string key) => _json.Append(",\"").Append(key).Append("\":");

    protected void Flag(string key, bool value) => Key(key).Append(value ? "true" : "false");

    protected void Text(string key, ReadOnlySpan<char> value) => Key(key).AppendJson(value);

    protected void Names(string key, IEnumerable<string> names) => Key(key).Append('[').AppendJoin(',', names.Select(name => JsonText.Quote(name))).Append(']');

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
                break;
            case BlockStatement block:
                Call(block);
                Flag("chained", block.IsChained);
                Child("program", block.Program);
                Child("inverse", block.Inverse);
                break;
            case Mustache mustache:
                Call(mustache);
                Flag("trusting", mustache.IsTrusting);
                break;
            case CallNode call:
                Call(call);
                break;
            case Block block:
                Flag("chained", block.IsChained);
                Content("body", block);
                break;
            case Template template:
                Content("body", template);
                break;
            case AttributeNode attribute:
                Text("name", attribute.Name);
                Child("value", attribute.Value);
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

        OwnMembers(node);
        _json.Append('}');
    }

    private void Leaf(TemplateNode node) => _ = node switch
    {
        TextNode text => Key("chars").AppendJson(text.Value.Span),
        HtmlComment comment => Key("value").AppendJson(comment.Value),
        MustacheComment comment => Key("value").AppendJson(comment.Value.Span),
        StringLiteral literal => Key("value").AppendJson(literal.Value),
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
        OwnHashMembers(call);
        _json.Append('}');
    }

    private void Content(string key, ContentParent parent)
    {
        Names("blockParams", parent.BlockParams.Select(param => param.Name));
        List(key, parent.Children);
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
}
