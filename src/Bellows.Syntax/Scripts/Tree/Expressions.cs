using Bellows.Text;

namespace Bellows.Syntax.Scripts;

internal sealed class ThisExpression(TextSpan span) : ScriptNode(span);

internal sealed class SuperExpression(TextSpan span) : ScriptNode(span);

/// <summary><c>#name</c>; the name includes the sign.</summary>
internal sealed class PrivateName(TextSpan span, string name) : ScriptNode(span)
{
    public string Name { get; } = name;
}

/// <summary><c>import.meta</c> or <c>new.target</c>.</summary>
internal sealed class MetaProperty(TextSpan span, bool isImportMeta) : ScriptNode(span)
{
    public bool IsImportMeta { get; } = isImportMeta;
}

/// <summary>A string in backticks. It has one more quasi than expressions.</summary>
internal sealed class TemplateLiteral(TextSpan span, TemplateQuasi[] quasis, ScriptNode[] expressions) : ScriptNode(span, expressions)
{
    public TemplateQuasi[] Quasis { get; } = quasis;

    public ScriptNode[] Expressions { get; } = expressions;
}

internal sealed class TaggedTemplateExpression(TextSpan span, ScriptNode tag, TemplateLiteral quasi) : ScriptNode(span, [tag, quasi])
{
    public ScriptNode Tag { get; } = tag;

    public TemplateLiteral Quasi { get; } = quasi;
}

/// <summary>Holes are null.</summary>
internal sealed class ArrayExpression(TextSpan span, ScriptNode?[] elements) : ScriptNode(span, elements)
{
    public ScriptNode?[] Elements { get; } = elements;
}

/// <summary>Holds <see cref="Property"/> and <see cref="SpreadElement"/> nodes.</summary>
internal sealed class ObjectExpression(TextSpan span, ScriptNode[] properties) : ScriptNode(span, properties)
{
    public ScriptNode[] Properties { get; } = properties;
}

internal sealed class SpreadElement(TextSpan span, ScriptNode argument) : ScriptNode(span, [argument])
{
    public ScriptNode Argument { get; } = argument;
}

internal sealed class ParenthesizedExpression(TextSpan span, ScriptNode expression) : ScriptNode(span, [expression])
{
    public ScriptNode Expression { get; } = expression;
}

internal sealed class UnaryExpression(TextSpan span, string op, ScriptNode argument) : ScriptNode(span, [argument])
{
    public string Operator { get; } = op;

    public ScriptNode Argument { get; } = argument;
}

internal sealed class UpdateExpression(TextSpan span, string op, bool isPrefix, ScriptNode argument) : ScriptNode(span, [argument])
{
    public string Operator { get; } = op;

    public bool IsPrefix { get; } = isPrefix;

    public ScriptNode Argument { get; } = argument;
}

/// <summary>Logical operators are binary expressions too.</summary>
internal sealed class BinaryExpression(TextSpan span, string op, ScriptNode left, ScriptNode right) : ScriptNode(span, [left, right])
{
    public string Operator { get; } = op;

    public ScriptNode Left { get; } = left;

    public ScriptNode Right { get; } = right;

    public bool IsLogical => Operator is "&&" or "||" or "??";
}

internal sealed class AssignmentExpression(TextSpan span, string op, ScriptNode left, ScriptNode right)
    : ScriptNode(span, [left, right])
{
    public string Operator { get; } = op;

    public ScriptNode Left { get; } = left;

    public ScriptNode Right { get; } = right;
}

internal sealed class ConditionalExpression(TextSpan span, ScriptNode test, ScriptNode consequent, ScriptNode alternate)
    : ScriptNode(span, [test, consequent, alternate])
{
    public ScriptNode Test { get; } = test;

    public ScriptNode Consequent { get; } = consequent;

    public ScriptNode Alternate { get; } = alternate;
}

internal sealed class SequenceExpression(TextSpan span, ScriptNode[] expressions) : ScriptNode(span, expressions)
{
    public ScriptNode[] Expressions { get; } = expressions;
}

internal sealed class MemberExpression(TextSpan span, ScriptNode target, ScriptNode property, bool isComputed, bool isOptional)
    : ScriptNode(span, [target, property])
{
    public ScriptNode Object { get; } = target;

    public ScriptNode Property { get; } = property;

    public bool IsComputed { get; } = isComputed;

    public bool IsOptional { get; } = isOptional;

    /// <summary>The <c>b</c> of <c>a.b</c> or <c>a['b']</c>.</summary>
    public string? PropertyName => KeyName(Property, IsComputed);
}

internal sealed class CallExpression(TextSpan span, ScriptNode callee, ScriptNode[] arguments, bool isOptional)
    : ScriptNode(span, [callee], arguments)
{
    public ScriptNode Callee { get; } = callee;

    public ScriptNode[] Arguments { get; } = arguments;

    public bool IsOptional { get; } = isOptional;
}

internal sealed class NewExpression(TextSpan span, ScriptNode callee, ScriptNode[] arguments) : ScriptNode(span, [callee], arguments)
{
    public ScriptNode Callee { get; } = callee;

    public ScriptNode[] Arguments { get; } = arguments;
}

/// <summary>A dynamic <c>import()</c>.</summary>
internal sealed class ImportExpression(TextSpan span, ScriptNode source, ScriptNode? options) : ScriptNode(span, [source, options])
{
    public ScriptNode Source { get; } = source;

    public ScriptNode? Options { get; } = options;
}

internal sealed class AwaitExpression(TextSpan span, ScriptNode argument) : ScriptNode(span, [argument])
{
    public ScriptNode Argument { get; } = argument;
}

internal sealed class YieldExpression(TextSpan span, ScriptNode? argument, bool isDelegate) : ScriptNode(span, [argument])
{
    public ScriptNode? Argument { get; } = argument;

    public bool IsDelegate { get; } = isDelegate;
}

/// <summary>An element or fragment. Its parts are the components that it names, its embedded expressions and its child elements.</summary>
internal sealed class JsxElement(TextSpan span, ScriptNode[] parts) : ScriptNode(span, parts)
{
    public ScriptNode[] Parts { get; } = parts;
}

internal enum TemplateTagKind
{
    Expression,
    ClassMember,
    ImpliedDefaultExport,
}

/// <summary>A <c>&lt;template&gt;</c> tag. An implied default export is the expression of a top-level statement, perhaps under a <see cref="TypeCast"/>.</summary>
internal sealed class TemplateTag(TextSpan span) : ScriptNode(span)
{
    public const string Opening = "<template>";

    public const string Closing = "</template>";

    public TextSpan ContentSpan => new(Start + Opening.Length, End - Closing.Length);

    public TemplateTagKind Kind { get; set; }

    public Scope Scope { get; set; } = null!;
}
