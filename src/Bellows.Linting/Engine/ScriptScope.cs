using Bellows.Syntax.Scripts;

namespace Bellows.Linting.Engine;

/// <summary>The JavaScript around a <c>&lt;template&gt;</c> tag.</summary>
internal sealed class ScriptScope(TemplateTag tag)
{
    public TextSpan Tag => tag.Span;

    public bool HasThis => tag.Ancestors().Any(node => node is Syntax.Scripts.ClassBody or FunctionNode { Kind: not FunctionKind.Arrow });

    /// <summary>The members of the class that the tag is a member of, with the tag among them.</summary>
    public TextSpan[] Members => tag.Parent is ClassBody body ? Array.ConvertAll(body.Members, member => member.Span) : [];

    public TextSpan ClassBody => tag.Parent!.Span;

    public ProgramNode Program => (ProgramNode)tag.Ancestors().Last();

    public Binding? BindingOf(string name) => tag.Scope.Lookup(name);

    public bool Binds(string name) => tag.Scope.Lookup(name) is { Import: not { IsTypeOnly: true } };

    public bool IsReassignable(string name) => tag.Scope.Lookup(name) is { Kind: BindingKind.Let or BindingKind.Var };

    public (string? Module, string? Exported) ImportOf(string name) => tag.Scope.Lookup(name) is { } binding ? (binding.Module, binding.ImportedName) : default;
}
