using Bellows.Text;

namespace Bellows.Syntax.Scripts;

internal enum FunctionKind
{
    Declaration,
    Expression,
    Arrow,
    Method,
}

/// <summary>Any function. The body is a <see cref="BlockStatement"/>, or an arrow's expression. A method's span starts after its key.</summary>
internal sealed class FunctionNode(TextSpan span, FunctionKind kind, Identifier? id, ScriptNode[] parameters, ScriptNode body, bool isAsync, bool isGenerator)
    : ScriptNode(span, [id], parameters, [body])
{
    public FunctionKind Kind { get; } = kind;

    public Identifier? Id { get; } = id;

    public ScriptNode[] Parameters { get; } = parameters;

    public ScriptNode Body { get; } = body;

    public bool IsAsync { get; } = isAsync;

    public bool IsGenerator { get; } = isGenerator;
}

internal sealed class Decorator(TextSpan span, ScriptNode expression) : ScriptNode(span, [expression])
{
    public ScriptNode Expression { get; } = expression;
}

/// <summary>A class declaration or expression. Decorators written before <c>export</c> lie before its span.</summary>
internal sealed class ClassNode(TextSpan span, bool isDeclaration, Decorator[] decorators, Identifier? id, ScriptNode? superClass, ClassBody body)
    : ScriptNode(span, decorators, [id, superClass, body])
{
    public bool IsDeclaration { get; } = isDeclaration;

    public Decorator[] Decorators { get; } = decorators;

    public Identifier? Id { get; } = id;

    public ScriptNode? SuperClass { get; } = superClass;

    public ClassBody Body { get; } = body;

    /// <summary>Where the <c>class</c> keyword is.</summary>
    public int KeywordStart { get; init; }
}

/// <summary>Holds <see cref="ClassMember"/>, <see cref="StaticBlock"/> and <see cref="TemplateTag"/> nodes. Members that are only types are left out.</summary>
internal sealed class ClassBody(TextSpan span, ScriptNode[] members) : ScriptNode(span, members)
{
    public ScriptNode[] Members { get; } = members;
}

internal sealed class StaticBlock(TextSpan span, ScriptNode[] body) : ScriptNode(span, body)
{
    public ScriptNode[] Body { get; } = body;
}

/// <summary>What a class member or an object's property is. A plain <c>key: value</c> is a field.</summary>
internal enum MemberKind
{
    Field,
    Method,
    Getter,
    Setter,
    Constructor,
    AutoAccessor,
}

/// <summary>A field or a method; a method's value is a <see cref="FunctionNode"/>.</summary>
internal sealed class ClassMember(TextSpan span, MemberKind kind, Decorator[] decorators, ScriptNode key, ScriptNode? value, bool isComputed, bool isStatic)
    : ScriptNode(span, decorators, [key, value])
{
    public MemberKind Kind { get; } = kind;

    public Decorator[] Decorators { get; } = decorators;

    public ScriptNode Key { get; } = key;

    public ScriptNode? Value { get; } = value;

    public bool IsComputed { get; } = isComputed;

    public bool IsStatic { get; } = isStatic;

    public string? Name => KeyName(Key, IsComputed);
}

/// <summary>A member of an object literal or pattern. In shorthand, the key is the same node as the value or its target.</summary>
internal sealed class Property(TextSpan span, MemberKind kind, Decorator[] decorators, ScriptNode key, ScriptNode value, bool isComputed, bool isShorthand)
    : ScriptNode(span, decorators, [isShorthand ? null : key, value])
{
    public MemberKind Kind { get; } = kind;

    public Decorator[] Decorators { get; } = decorators;

    public ScriptNode Key { get; } = key;

    public ScriptNode Value { get; } = value;

    public bool IsComputed { get; } = isComputed;

    public bool IsShorthand { get; } = isShorthand;

    public string? Name => KeyName(Key, IsComputed);
}
