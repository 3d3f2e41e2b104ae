using Bellows.Text;

namespace Bellows.Syntax.Scripts;

internal sealed class ImportDeclaration(TextSpan span, ImportSpecifier[] specifiers, Literal source, bool isTypeOnly)
    : ScriptNode(span, specifiers, [source])
{
    public ImportSpecifier[] Specifiers { get; } = specifiers;

    public Literal Source { get; } = source;

    public bool IsTypeOnly { get; } = isTypeOnly;

    public string Module => Source.StringValue!;
}

internal enum ImportKind
{
    Named,
    Default,
    Namespace,
}

/// <summary>The imported name is <c>default</c> for a default import and <c>*</c> for a namespace.</summary>
internal sealed class ImportSpecifier(TextSpan span, ImportKind kind, string importedName, Identifier local, bool isTypeOnly)
    : ScriptNode(span, [local])
{
    public ImportKind Kind { get; } = kind;

    public string ImportedName { get; } = importedName;

    public Identifier Local { get; } = local;

    public bool IsTypeOnly { get; } = isTypeOnly;

    public ImportDeclaration Declaration => (ImportDeclaration)Parent!;
}

/// <summary><c>export</c> before a declaration.</summary>
internal sealed class ExportDeclaration(TextSpan span, ScriptNode declaration) : ScriptNode(span, [declaration])
{
    public ScriptNode Declaration { get; } = declaration;
}

internal sealed class ExportDefaultDeclaration(TextSpan span, ScriptNode declaration) : ScriptNode(span, [declaration])
{
    public ScriptNode Declaration { get; } = declaration;
}

/// <summary><c>export { a, b as c }</c>, with or without <c>from</c>.</summary>
internal sealed class ExportListDeclaration(TextSpan span, ExportSpecifier[] specifiers, Literal? source, bool isTypeOnly)
    : ScriptNode(span, specifiers, [source])
{
    public ExportSpecifier[] Specifiers { get; } = specifiers;

    public Literal? Source { get; } = source;

    public bool IsTypeOnly { get; } = isTypeOnly;
}

/// <summary>The local is an <see cref="Identifier"/>, or in a re-export perhaps a string.</summary>
internal sealed class ExportSpecifier(TextSpan span, ScriptNode local, string exportedName, bool isTypeOnly)
    : ScriptNode(span, [local])
{
    public ScriptNode Local { get; } = local;

    public string ExportedName { get; } = exportedName;

    public bool IsTypeOnly { get; } = isTypeOnly;

    public string LocalName => KeyName(Local, isComputed: false)!;
}

/// <summary><c>export * from</c> or <c>export * as name from</c>.</summary>
internal sealed class ExportAllDeclaration(TextSpan span, string? exportedName, Literal source, bool isTypeOnly)
    : ScriptNode(span, [source])
{
    public string? ExportedName { get; } = exportedName;

    public Literal Source { get; } = source;

    public bool IsTypeOnly { get; } = isTypeOnly;
}
