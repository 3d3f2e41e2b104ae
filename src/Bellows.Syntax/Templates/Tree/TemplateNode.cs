using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>Named as in Glimmer's AST.</summary>
internal enum NodeType : byte
{
    Template,
    Block,
    ElementNode,
    AttrNode,
    TextNode,
    ConcatStatement,
    CommentStatement,
    MustacheCommentStatement,
    MustacheStatement,
    BlockStatement,
    ElementModifierStatement,
    SubExpression,
    HashPair,
    PathExpression,
    StringLiteral,
    NumberLiteral,
    BooleanLiteral,
    NullLiteral,
    UndefinedLiteral,
}

internal abstract class TemplateNode(NodeType type)
{
    public NodeType Type { get; } = type;

    public TextSpan Span { get; set; }

    /// <summary>As parsed. Passes that rebuild the tree do not keep it up to date.</summary>
    public TemplateNode? Parent { get; set; }

    /// <summary>Free for the pass that owns the tree.</summary>
    public int Annotation { get; set; }
}

internal readonly record struct BlockParam(string Name, TextSpan Span);

/// <summary>A node with content: a template, a block's branch or an element.</summary>
internal abstract class ContentParent(NodeType type) : TemplateNode(type)
{
    public TemplateNode[] Children { get; set; } = [];

    public BlockParam[] BlockParams { get; set; } = [];
}

internal sealed class Template() : ContentParent(NodeType.Template)
{
    /// <summary>The text that all spans point into.</summary>
    public required string Source { get; init; }

    /// <summary>All mustache comments at any depth, as parsed, in the order of the text.</summary>
    public MustacheComment[] Comments { get; set; } = [];

    /// <summary>The first syntax error. A template that has one has no children.</summary>
    public Diagnostic? Error { get; set; }
}
