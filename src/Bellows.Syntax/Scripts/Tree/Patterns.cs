using Bellows.Text;

namespace Bellows.Syntax.Scripts;

/// <summary>Holds <see cref="Property"/> and <see cref="RestElement"/> nodes.</summary>
internal sealed class ObjectPattern(TextSpan span, ScriptNode[] properties) : ScriptNode(span, properties)
{
    public ScriptNode[] Properties { get; } = properties;
}

/// <summary>Holes are null.</summary>
internal sealed class ArrayPattern(TextSpan span, ScriptNode?[] elements) : ScriptNode(span, elements)
{
    public ScriptNode?[] Elements { get; } = elements;
}

/// <summary>A target with a default value.</summary>
internal sealed class AssignmentPattern(TextSpan span, ScriptNode left, ScriptNode right) : ScriptNode(span, [left, right])
{
    public ScriptNode Left { get; } = left;

    public ScriptNode Right { get; } = right;
}

internal sealed class RestElement(TextSpan span, ScriptNode argument) : ScriptNode(span, [argument])
{
    public ScriptNode Argument { get; } = argument;
}
