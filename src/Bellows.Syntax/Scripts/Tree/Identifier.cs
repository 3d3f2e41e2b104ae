using Bellows.Text;

namespace Bellows.Syntax.Scripts;

internal enum IdentifierRole : byte
{
    /// <summary>A property's name or a label, which no scope knows.</summary>
    Name,
    Reference,
    Declaration,
}

internal sealed class Identifier(TextSpan span, string name, IdentifierRole role) : ScriptNode(span)
{
    public string Name { get; } = name;

    public IdentifierRole Role { get; private set; } = role;

    /// <summary>What a declaration declares.</summary>
    public BindingKind DeclaredKind { get; private set; }

    /// <summary>Whether this reference is assigned to.</summary>
    public bool IsWritten { get; set; }

    /// <summary>What this declares or refers to; null for a global and for a plain name.</summary>
    public Binding? Binding { get; set; }

    /// <summary>Whether this is both key and value, as in <c>{ a }</c>, so that a replacement must spell the key out.</summary>
    public bool IsShorthand => (Parent is AssignmentPattern pattern && pattern.Left == this ? pattern.Parent : Parent) is Property { IsShorthand: true };

    public Identifier Declaring(BindingKind kind)
    {
        (Role, DeclaredKind, IsWritten) = (IdentifierRole.Declaration, kind, false);
        return this;
    }
}
