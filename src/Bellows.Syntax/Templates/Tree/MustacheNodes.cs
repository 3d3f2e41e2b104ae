using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>Which sides of a tag carry a <c>~</c>.</summary>
internal readonly record struct Strip(bool Open, bool Close);

/// <summary>A callee with its arguments.</summary>
internal abstract class CallNode(NodeType type) : TemplateNode(type)
{
    /// <summary>A path, a subexpression, or in a mustache a literal.</summary>
    public required TemplateNode Callee { get; set; }

    public TemplateNode[] Params { get; set; } = [];

    public HashPair[] Hash { get; set; } = [];

    public bool HasArguments => Params.Length + Hash.Length > 0;

    /// <summary>The callee as written, when it is a path.</summary>
    public string? Name => (Callee as PathExpression)?.Original;

    public HashPair? FindPair(string key)
    {
        foreach (var pair in Hash)
        {
            if (pair.Key == key)
            {
                return pair;
            }
        }

        return null;
    }
}

internal sealed class Mustache() : CallNode(NodeType.MustacheStatement)
{
    /// <summary>Written with three braces.</summary>
    public bool IsTrusting { get; set; }

    public Strip Strip { get; set; }
}

internal sealed class Modifier() : CallNode(NodeType.ElementModifierStatement);

internal sealed class SubExpression() : CallNode(NodeType.SubExpression);

/// <summary><c>{{else if}}</c> is a chained statement, alone in its parent's inverse; it ends before the closing tag.</summary>
internal sealed class BlockStatement() : CallNode(NodeType.BlockStatement)
{
    public Block Program { get; set; } = new();

    public Block? Inverse { get; set; }

    public bool IsChained { get; set; }

    public TextSpan OpenTag { get; set; }

    /// <summary>The plain or chaining <c>else</c> tag; empty without an inverse.</summary>
    public TextSpan ElseTag { get; set; }

    /// <summary>Empty for a chained statement.</summary>
    public TextSpan CloseTag { get; set; }

    /// <summary>From <c>as</c> to the closing bar; empty without block params.</summary>
    public TextSpan BlockParamsSpan { get; set; }

    public Strip OpenStrip { get; set; }

    public Strip InverseStrip { get; set; }

    public Strip CloseStrip { get; set; }
}

/// <summary>One branch of a block statement. Its span is what lies between the tags.</summary>
internal sealed class Block() : ContentParent(NodeType.Block)
{
    /// <summary>Holds only an <c>{{else name}}</c> statement.</summary>
    public bool IsChained { get; set; }
}

internal sealed class MustacheComment() : TemplateNode(NodeType.MustacheCommentStatement)
{
    public required ReadOnlyMemory<char> Value { get; init; }
}
