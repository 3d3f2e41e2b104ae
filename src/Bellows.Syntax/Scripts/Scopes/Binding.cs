namespace Bellows.Syntax.Scripts;

internal enum BindingKind : byte
{
    Var,
    Let,

    /// <summary><c>const</c> or <c>using</c>.</summary>
    Const,
    Function,
    Class,
    Parameter,
    CatchParameter,

    /// <summary>The name of a function or class expression, which only its inside sees.</summary>
    OwnName,
    Import,

    /// <summary>TypeScript's <c>import a = b</c>.</summary>
    ImportAlias,
    Enum,
    EnumMember,
    Namespace,

    /// <summary>A name from a <see cref="TypeDeclaration"/>.</summary>
    Type,
}

/// <summary>A declared name and its uses.</summary>
internal sealed class Binding(Identifier identifier, Scope scope)
{
    private List<Identifier>? _references;

    /// <summary>The name where it is first declared.</summary>
    public Identifier Identifier { get; } = identifier;

    public Scope Scope { get; } = scope;

    public string Name => Identifier.Name;

    public BindingKind Kind => Identifier.DeclaredKind;

    /// <summary>The declarator, function, class, import specifier or the like that declares it.</summary>
    public ScriptNode Declaration => Identifier.Ancestors()
        .First(node => node is not (ObjectPattern or ArrayPattern or AssignmentPattern or RestElement or Property or ParameterProperty));

    public ImportSpecifier? Import => Identifier.Parent as ImportSpecifier;

    /// <summary>The module that it is imported from.</summary>
    public string? Module => Import?.Declaration.Module;

    /// <summary>The name that the module exports it by: <c>default</c>, or <c>*</c> for a namespace.</summary>
    public string? ImportedName => Import?.ImportedName;

    /// <summary>Whether the file defines no value for it.</summary>
    public bool IsTypeOnly => Kind == BindingKind.Type || Import is { IsTypeOnly: true };

    /// <summary>Its uses in expressions and export lists, in source order. Uses in types and templates are not among them.</summary>
    public IReadOnlyList<Identifier> References => (IReadOnlyList<Identifier>?)_references ?? [];

    public bool IsUsedInTypes { get; set; }

    public bool IsRedeclared { get; set; }

    /// <summary>Whether it keeps the value that it was declared with.</summary>
    public bool IsConstant => !IsRedeclared && _references?.Exists(reference => reference.IsWritten) != true;

    public void AddReference(Identifier reference)
    {
        reference.Binding = this;
        (_references ??= []).Add(reference);
    }
}
