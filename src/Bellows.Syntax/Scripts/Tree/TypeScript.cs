using Bellows.Text;

namespace Bellows.Syntax.Scripts;

/// <summary>An expression with <c>as T</c>, <c>satisfies T</c>, <c>!</c> or <c>&lt;T&gt;</c> after it, or <c>&lt;T&gt;</c> before it.</summary>
internal sealed class TypeCast(TextSpan span, ScriptNode expression) : ScriptNode(span, [expression])
{
    public ScriptNode Expression { get; } = expression;
}

/// <summary>A statement with no run-time meaning: an interface, an alias, an overload, a namespace of types, or anything after <c>declare</c>.</summary>
internal sealed class TypeDeclaration(TextSpan span, Identifier[] names) : ScriptNode(span, names)
{
    public Identifier[] Names { get; } = names;
}

/// <summary>A constructor's parameter with <c>private</c>, <c>readonly</c> or the like.</summary>
internal sealed class ParameterProperty(TextSpan span, ScriptNode parameter) : ScriptNode(span, [parameter])
{
    public ScriptNode Parameter { get; } = parameter;
}

internal sealed class EnumDeclaration(TextSpan span, Identifier id, EnumMember[] members, bool isConst)
    : ScriptNode(span, [id], members)
{
    public Identifier Id { get; } = id;

    public EnumMember[] Members { get; } = members;

    public bool IsConst { get; } = isConst;
}

internal sealed class EnumMember(TextSpan span, ScriptNode key, ScriptNode? init) : ScriptNode(span, [key, init])
{
    public ScriptNode Key { get; } = key;

    public ScriptNode? Init { get; } = init;

    public string Name => KeyName(Key, isComputed: false)!;
}

/// <summary>The body is a <see cref="BlockStatement"/>, or for <c>namespace A.B</c> the inner namespace.</summary>
internal sealed class NamespaceDeclaration(TextSpan span, Identifier id, ScriptNode body) : ScriptNode(span, [id, body])
{
    public Identifier Id { get; } = id;

    public ScriptNode Body { get; } = body;
}

/// <summary><c>import a = b.c</c> or <c>import a = require('b')</c>.</summary>
internal sealed class ImportEqualsDeclaration(TextSpan span, Identifier id, ScriptNode value) : ScriptNode(span, [id, value])
{
    public Identifier Id { get; } = id;

    public ScriptNode Value { get; } = value;
}

/// <summary><c>export = value</c>.</summary>
internal sealed class ExportAssignment(TextSpan span, ScriptNode expression) : ScriptNode(span, [expression])
{
    public ScriptNode Expression { get; } = expression;
}
