using Bellows.Text;

namespace Bellows.Syntax.Scripts;

/// <summary>A node of a script's tree. Nodes link to their parent, first child and next sibling, so a walk needs no stack.</summary>
internal abstract class ScriptNode
{
    protected ScriptNode(TextSpan span) => Span = span;

    protected ScriptNode(TextSpan span, ReadOnlySpan<ScriptNode?> children, ReadOnlySpan<ScriptNode?> more = default, ReadOnlySpan<ScriptNode?> last = default)
    {
        Span = span;
        Prepend(last);
        Prepend(more);
        Prepend(children);
    }

    public TextSpan Span { get; }

    public int Start => Span.Start;

    public int End => Span.End;

    public ScriptNode? Parent { get; private set; }

    public ScriptNode? FirstChild { get; private set; }

    public ScriptNode? NextSibling { get; private set; }

    /// <summary>The expression inside any parentheses and type casts.</summary>
    public ScriptNode Unwrapped
    {
        get
        {
            var node = this;
            while (node is ParenthesizedExpression or TypeCast)
            {
                node = node.FirstChild!;
            }

            return node;
        }
    }

    /// <summary>This expression with the parentheses and type casts around it.</summary>
    public ScriptNode Wrapped
    {
        get
        {
            var node = this;
            while (node.Parent is ParenthesizedExpression or TypeCast)
            {
                node = node.Parent;
            }

            return node;
        }
    }

    public IEnumerable<ScriptNode> Children()
    {
        for (var child = FirstChild; child is not null; child = child.NextSibling)
        {
            yield return child;
        }
    }

    public IEnumerable<ScriptNode> Ancestors()
    {
        for (var node = Parent; node is not null; node = node.Parent)
        {
            yield return node;
        }
    }

    /// <summary>This node and all below it, in source order.</summary>
    public IEnumerable<ScriptNode> DescendantsAndSelf()
    {
        for (var node = this; node is not null; node = node.FirstChild ?? node.NextOutside(this))
        {
            yield return node;
        }
    }

    /// <summary>The next node of a walk over <paramref name="root"/> that skips this node's children.</summary>
    public ScriptNode? NextOutside(ScriptNode root)
    {
        var node = this;
        while (node != root && node.NextSibling is null)
        {
            node = node.Parent!;
        }

        return node == root ? null : node.NextSibling;
    }

    protected static string? KeyName(ScriptNode key, bool isComputed) => key switch
    {
        Identifier identifier when !isComputed => identifier.Name,
        PrivateName name => name.Name,
        Literal { Kind: LiteralKind.Number } number => JsonText.Number(number.NumberValue),
        Literal literal => literal.StringValue,
        _ => null,
    };

    private void Prepend(ReadOnlySpan<ScriptNode?> children)
    {
        for (var i = children.Length - 1; i >= 0; i--)
        {
            if (children[i] is { } child)
            {
                child.Parent = this;
                child.NextSibling = FirstChild;
                FirstChild = child;
            }
        }
    }
}
