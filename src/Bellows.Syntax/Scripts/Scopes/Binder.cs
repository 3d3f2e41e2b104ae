using Bellows.Text;

namespace Bellows.Syntax.Scripts;

/// <summary>Builds the scopes and a script's flat lists in one walk. It follows the nodes' links, so it needs no stack.</summary>
internal sealed class Binder(Script script, List<TemplateTag> tags)
{
    private readonly List<(Identifier Name, Scope Scope)> _references = new(script.Text.Length / 64);
    private readonly List<(Identifier Name, Scope Scope)> _hoisted = [];
    private readonly EarlyErrors _errors = new(script);
    private Scope _scope = script.Scope;
    private int _depth;

    /// <summary>Gives up, with an error, on a tree that is too deep for the bundler.</summary>
    public Diagnostic? Bind()
    {
        var node = script.Program.FirstChild;
        while (node is not null)
        {
            if (++_depth > Limits.MaxChain)
            {
                return Limits.TooLong(node.Start);
            }

            Enter(node);
            node = (script.Options.BindsOnlyForTags && node is FunctionNode && !HasTag(node) ? null : node.FirstChild) ?? Leave(node);
        }

        CheckHoistedVariables();
        ResolveReferences();
        _errors.CheckExports();
        return null;
    }

    /// <summary>The walk is in source order, so only the next tag can be inside.</summary>
    private bool HasTag(ScriptNode node) => script.Templates.Count < tags.Count && tags[script.Templates.Count].Start < node.End;

    private ScriptNode? Leave(ScriptNode node)
    {
        for (; node.Parent is not null; node = node.Parent)
        {
            _depth--;
            if (_scope.Node == node)
            {
                _scope = _scope.Parent!;
            }

            if (node.NextSibling is { } next)
            {
                return next;
            }
        }

        return null;
    }

    private void Enter(ScriptNode node)
    {
        switch (node)
        {
            case Identifier { Role: IdentifierRole.Reference } reference:
                _references.Add((reference, _scope));
                break;
            case Identifier name:
                if (name is { Role: IdentifierRole.Declaration, Binding: null })
                {
                    Declare(name);
                }

                break;
            case MemberExpression or Literal or CallExpression or BinaryExpression or ExpressionStatement or ThisExpression:
                break;
            case BlockStatement:
                Open(node.Parent is FunctionNode or NamespaceDeclaration ? ScopeKind.Body : ScopeKind.Block, node);
                break;
            case Property property:
                _errors.CheckProperty(property);
                break;
            case FunctionNode function:
                DeclareOutside(function.Id);
                Open(ScopeKind.Function, node);
                break;
            case ObjectExpression literal when Array.Exists(literal.Properties, property => property is Property { Decorators.Length: > 0 }):
                script.DecoratedObjects.Add(literal);
                break;
            case ForStatement or ForEachStatement:
                Open(ScopeKind.Block, node);
                break;
            case SwitchCase when node.Parent is SwitchStatement owner && owner.Cases[0] == node:
                _scope = new Scope(ScopeKind.Block, owner, new TextSpan(node.Start, owner.End), _scope);
                break;
            case CatchClause:
                Open(ScopeKind.Catch, node);
                break;
            case StaticBlock:
                Open(ScopeKind.Body, node);
                break;
            case ClassNode type:
                EnterClass(type);
                break;
            case PrivateName name:
                _errors.CheckPrivateName(name, _scope);
                break;
            case TemplateTag template:
                template.Scope = _scope;
                script.Templates.Add(template);
                break;
            case ImportDeclaration import:
                script.Imports.Add(import);
                break;
            case ImportExpression import:
                script.DynamicImports.Add(import);
                break;
            case ExportAllDeclaration or ExportListDeclaration { Source: not null }:
                script.ReExports.Add(node);
                break;
            case EnumDeclaration declaration:
                script.TypeScriptNodes.Add(node);
                Declare(declaration.Id);
                Open(ScopeKind.Enum, node);
                break;
            case TypeCast or NamespaceDeclaration or ParameterProperty or ImportEqualsDeclaration or ExportAssignment:
                script.TypeScriptNodes.Add(node);
                break;
        }
    }

    private void EnterClass(ClassNode type)
    {
        DeclareOutside(type.Id);
        var start = type.Decorators is [var first, ..] ? Math.Min(first.Start, type.Start) : type.Start;
        _scope = new Scope(ScopeKind.Class, type, new TextSpan(start, type.End), _scope);
        _errors.CheckClass(type);
        if (type.Decorators.Length > 0 || Array.Exists(type.Body.Members, member => member is ClassMember { Decorators.Length: > 0 }))
        {
            script.DecoratedClasses.Add(type);
        }
    }

    private void Open(ScopeKind kind, ScriptNode node) => _scope = new Scope(kind, node, node.Span, _scope);

    private void DeclareOutside(Identifier? name)
    {
        if (name is { DeclaredKind: not BindingKind.OwnName })
        {
            Declare(name);
        }
    }

    private void Declare(Identifier name)
    {
        var scope = _scope;
        if (name.DeclaredKind == BindingKind.Var && scope.Kind is not (ScopeKind.Body or ScopeKind.Module))
        {
            _hoisted.Add((name, scope));
            while (scope.Kind is not (ScopeKind.Body or ScopeKind.Module))
            {
                scope = scope.Parent!;
            }
        }

        var earlier = scope.LookupOwn(name.Name);
        if (earlier is null && scope.Node is BlockStatement { Parent: FunctionNode or CatchClause })
        {
            earlier = scope.Parent!.LookupOwn(name.Name);
        }

        var isType = name.DeclaredKind == BindingKind.Type || name.Parent is ImportSpecifier { IsTypeOnly: true };
        if (earlier is null || earlier.Kind == BindingKind.OwnName || (earlier.IsTypeOnly && !isType))
        {
            name.Binding = new Binding(name, scope);
            scope.Add(name.Binding);
            script.Bindings.Add(name.Binding);
        }
        else if (isType)
        {
            // A type may share its name with a value, which is the one that lookups find.
            name.Binding = new Binding(name, scope);
        }
        else
        {
            name.Binding = earlier;
            earlier.IsRedeclared = true;
            _errors.CheckRedeclaration(earlier, name, scope);
        }
    }

    // A `var` may not rise through a block that declares its name, even further down.
    private void CheckHoistedVariables()
    {
        foreach (var (name, innermost) in _hoisted)
        {
            for (var scope = innermost; scope.Kind is not (ScopeKind.Body or ScopeKind.Module); scope = scope.Parent!)
            {
                if (scope.LookupOwn(name.Name) is { Kind: not (BindingKind.CatchParameter or BindingKind.Type) } other)
                {
                    _errors.ReportDuplicate(other.Identifier.Start > name.Start ? other.Identifier : name);
                }
            }
        }
    }

    private void ResolveReferences()
    {
        foreach (var (name, scope) in _references)
        {
            if (scope.Lookup(name.Name) is { } binding)
            {
                binding.AddReference(name);
            }
            else if (script.Globals.TryGetValue(name.Name, out var uses))
            {
                uses.Add(name);
            }
            else
            {
                script.Globals[name.Name] = [name];
            }
        }

        foreach (var reference in script.TypeReferences)
        {
            script.ScopeAt(reference.Span.Start).Lookup(reference.Name)?.IsUsedInTypes = true;
        }
    }
}
