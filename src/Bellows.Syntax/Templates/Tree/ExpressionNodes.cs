using Bellows.Text;

namespace Bellows.Syntax.Templates;

internal sealed class HashPair() : TemplateNode(NodeType.HashPair)
{
    public required string Key { get; set; }

    public required TemplateNode Value { get; set; }
}

internal enum HeadKind : byte
{
    Variable,
    This,
    Argument,
}

internal sealed class PathExpression() : TemplateNode(NodeType.PathExpression)
{
    public required HeadKind HeadKind { get; init; }

    /// <summary><c>this</c>, <c>@name</c> or <c>name</c>.</summary>
    public required string Head { get; init; }

    public string[] Tail { get; init; } = [];

    /// <summary>Head and tail, joined by dots.</summary>
    public string Original => Tail.Length == 0 ? Head : field ??= $"{Head}.{string.Join('.', Tail)}";

    /// <summary>One name, without <c>this</c>, <c>@</c> or a tail.</summary>
    public bool IsBare => HeadKind == HeadKind.Variable && Tail.Length == 0;

    public static PathExpression Of(string dottedPath, TextSpan span)
    {
        var parts = dottedPath.Contains('.') ? dottedPath.Split('.') : null;
        var head = parts?[0] ?? dottedPath;
        var kind = head == "this" ? HeadKind.This : head.StartsWith('@') ? HeadKind.Argument : HeadKind.Variable;
        return new PathExpression { HeadKind = kind, Head = head, Tail = parts?[1..] ?? [], Span = span };
    }
}

internal abstract class Literal(NodeType type) : TemplateNode(type);

internal sealed class StringLiteral() : Literal(NodeType.StringLiteral)
{
    public required string Value { get; set; }
}

internal sealed class NumberLiteral() : Literal(NodeType.NumberLiteral)
{
    public required double Value { get; init; }
}

internal sealed class BooleanLiteral() : Literal(NodeType.BooleanLiteral)
{
    public required bool Value { get; init; }
}

internal sealed class NullLiteral() : Literal(NodeType.NullLiteral);

internal sealed class UndefinedLiteral() : Literal(NodeType.UndefinedLiteral);
