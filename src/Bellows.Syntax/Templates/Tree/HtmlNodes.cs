using Bellows.Text;

namespace Bellows.Syntax.Templates;

internal sealed class Element() : ContentParent(NodeType.ElementNode)
{
    public required string Tag { get; set; }

    public TextSpan TagSpan { get; init; }

    public TextSpan OpenTag { get; set; }

    /// <summary>Empty for a void or self-closing element.</summary>
    public TextSpan CloseTag { get; set; }

    /// <summary>From <c>as</c> to the closing bar; empty without block params.</summary>
    public TextSpan BlockParamsSpan { get; set; }

    public bool IsSelfClosing { get; set; }

    public AttributeNode[] Attributes { get; set; } = [];

    public Modifier[] Modifiers { get; set; } = [];

    public MustacheComment[] Comments { get; set; } = [];

    public static bool IsVoidTag(string tag) => tag is "area" or "base" or "br" or "col" or "command" or "embed" or "hr"
        or "img" or "input" or "keygen" or "link" or "meta" or "param" or "source" or "track" or "wbr";

    public AttributeNode? FindAttribute(string name)
    {
        foreach (var attribute in Attributes)
        {
            if (attribute.Name == name)
            {
                return attribute;
            }
        }

        return null;
    }
}

/// <summary>An attribute, an <c>@argument</c> or <c>...attributes</c>.</summary>
internal sealed class AttributeNode() : TemplateNode(NodeType.AttrNode)
{
    public required string Name { get; set; }

    /// <summary>A <see cref="TextNode"/>, <see cref="Mustache"/> or <see cref="Concat"/>. Its span includes the quotes.</summary>
    public required TemplateNode Value { get; set; }

    /// <summary>The quote around the value, or <c>'\0'</c>.</summary>
    public char Quote { get; init; }

    public TextSpan NameSpan => new(Span.Start, Span.Start + Name.Length);

    /// <summary>No <c>=</c> was written; the value is then empty text.</summary>
    public bool IsValueless => Span.Length == Name.Length;
}

internal sealed class TextNode() : TemplateNode(NodeType.TextNode)
{
    /// <summary>With <c>\n</c> line ends; in <see cref="ParseMode.Rendered"/>, with entities decoded too.</summary>
    public required ReadOnlyMemory<char> Value { get; set; }

    public string Chars
    {
        get
        {
            // Memory over a whole string gives that string back, so this copies once.
            var chars = Value.ToString();
            Value = chars.AsMemory();
            return chars;
        }
    }
}

/// <summary>A quoted attribute value that holds mustaches.</summary>
internal sealed class Concat() : TemplateNode(NodeType.ConcatStatement)
{
    public required TemplateNode[] Parts { get; set; }
}

internal sealed class HtmlComment() : TemplateNode(NodeType.CommentStatement)
{
    public required string Value { get; init; }
}
