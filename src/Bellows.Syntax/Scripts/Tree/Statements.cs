using Bellows.Text;

namespace Bellows.Syntax.Scripts;

internal sealed class ProgramNode(TextSpan span, ScriptNode[] body) : ScriptNode(span, body)
{
    public ScriptNode[] Body { get; } = body;
}

internal sealed class BlockStatement(TextSpan span, ScriptNode[] body) : ScriptNode(span, body)
{
    public ScriptNode[] Body { get; } = body;
}

internal sealed class EmptyStatement(TextSpan span) : ScriptNode(span);

internal sealed class DebuggerStatement(TextSpan span) : ScriptNode(span);

internal sealed class ExpressionStatement(TextSpan span, ScriptNode expression) : ScriptNode(span, [expression])
{
    public ScriptNode Expression { get; } = expression;
}

internal enum VariableKind
{
    Var,
    Let,
    Const,
    Using,
    AwaitUsing,
}

internal sealed class VariableDeclaration(TextSpan span, VariableKind kind, VariableDeclarator[] declarations)
    : ScriptNode(span, declarations)
{
    public VariableKind Kind { get; } = kind;

    public VariableDeclarator[] Declarations { get; } = declarations;
}

internal sealed class VariableDeclarator(TextSpan span, ScriptNode id, ScriptNode? init) : ScriptNode(span, [id, init])
{
    public ScriptNode Id { get; } = id;

    public ScriptNode? Init { get; } = init;
}

internal sealed class IfStatement(TextSpan span, ScriptNode test, ScriptNode consequent, ScriptNode? alternate)
    : ScriptNode(span, [test, consequent, alternate])
{
    public ScriptNode Test { get; } = test;

    public ScriptNode Consequent { get; } = consequent;

    public ScriptNode? Alternate { get; } = alternate;
}

internal sealed class ForStatement(TextSpan span, ScriptNode? init, ScriptNode? test, ScriptNode? update, ScriptNode body)
    : ScriptNode(span, [init, test, update, body])
{
    public ScriptNode? Init { get; } = init;

    public ScriptNode? Test { get; } = test;

    public ScriptNode? Update { get; } = update;

    public ScriptNode Body { get; } = body;
}

/// <summary><c>for in</c>, <c>for of</c> and <c>for await</c>.</summary>
internal sealed class ForEachStatement(TextSpan span, ScriptNode left, ScriptNode right, ScriptNode body, bool isOf, bool isAwait)
    : ScriptNode(span, [left, right, body])
{
    public ScriptNode Left { get; } = left;

    public ScriptNode Right { get; } = right;

    public ScriptNode Body { get; } = body;

    public bool IsOf { get; } = isOf;

    public bool IsAwait { get; } = isAwait;
}

internal sealed class WhileStatement(TextSpan span, ScriptNode test, ScriptNode body) : ScriptNode(span, [test, body])
{
    public ScriptNode Test { get; } = test;

    public ScriptNode Body { get; } = body;
}

internal sealed class DoWhileStatement(TextSpan span, ScriptNode body, ScriptNode test) : ScriptNode(span, [body, test])
{
    public ScriptNode Body { get; } = body;

    public ScriptNode Test { get; } = test;
}

internal sealed class ReturnStatement(TextSpan span, ScriptNode? argument) : ScriptNode(span, [argument])
{
    public ScriptNode? Argument { get; } = argument;
}

internal sealed class ThrowStatement(TextSpan span, ScriptNode argument) : ScriptNode(span, [argument])
{
    public ScriptNode Argument { get; } = argument;
}

/// <summary><c>break</c> or <c>continue</c>.</summary>
internal sealed class JumpStatement(TextSpan span, bool isBreak, Identifier? label) : ScriptNode(span, [label])
{
    public bool IsBreak { get; } = isBreak;

    public Identifier? Label { get; } = label;
}

internal sealed class LabeledStatement(TextSpan span, Identifier label, ScriptNode body) : ScriptNode(span, [label, body])
{
    public Identifier Label { get; } = label;

    public ScriptNode Body { get; } = body;
}

internal sealed class WithStatement(TextSpan span, ScriptNode target, ScriptNode body) : ScriptNode(span, [target, body])
{
    public ScriptNode Object { get; } = target;

    public ScriptNode Body { get; } = body;
}

internal sealed class SwitchStatement(TextSpan span, ScriptNode discriminant, SwitchCase[] cases)
    : ScriptNode(span, [discriminant], cases)
{
    public ScriptNode Discriminant { get; } = discriminant;

    public SwitchCase[] Cases { get; } = cases;
}

internal sealed class SwitchCase(TextSpan span, ScriptNode? test, ScriptNode[] body) : ScriptNode(span, [test], body)
{
    public ScriptNode? Test { get; } = test;

    public ScriptNode[] Body { get; } = body;
}

internal sealed class TryStatement(TextSpan span, BlockStatement block, CatchClause? handler, BlockStatement? finalizer)
    : ScriptNode(span, [block, handler, finalizer])
{
    public BlockStatement Block { get; } = block;

    public CatchClause? Handler { get; } = handler;

    public BlockStatement? Finalizer { get; } = finalizer;
}

internal sealed class CatchClause(TextSpan span, ScriptNode? parameter, BlockStatement body) : ScriptNode(span, [parameter, body])
{
    public ScriptNode? Parameter { get; } = parameter;

    public BlockStatement Body { get; } = body;
}
