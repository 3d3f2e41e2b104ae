using Bellows.Text;

namespace Bellows.Syntax.Scripts;

/// <summary>Mistakes that fit the grammar, yet keep a script from running. The earliest becomes the script's error.</summary>
internal sealed class EarlyErrors(Script script)
{
    private readonly HashSet<(ScriptNode Owner, string Name)> _privateNames = [];
    private readonly HashSet<string> _exportedNames = [];

    public void ReportDuplicate(Identifier name) => Report(name.Span, $"`{name.Name}` is already declared", "rename or remove one of the two");

    public void CheckRedeclaration(Binding earlier, Identifier name, Scope scope)
    {
        var functionsActAsVariables = scope.Kind == ScopeKind.Body || (scope.Kind == ScopeKind.Module && !script.IsModule);
        var isAllowed = (earlier.Kind, name.DeclaredKind) switch
        {
            (BindingKind.Var or BindingKind.Parameter, BindingKind.Var) => true,
            (BindingKind.Function, BindingKind.Function) => functionsActAsVariables || !script.IsModule,
            (BindingKind.Var or BindingKind.Parameter, BindingKind.Function) or (BindingKind.Function, BindingKind.Var) => functionsActAsVariables,
            (BindingKind.Parameter, BindingKind.Parameter) => !script.IsModule && scope.Node is FunctionNode { Kind: FunctionKind.Declaration or FunctionKind.Expression },
            (BindingKind.Enum or BindingKind.Namespace, BindingKind.Enum) => true,
            (BindingKind.Enum or BindingKind.Namespace or BindingKind.Class or BindingKind.Function, BindingKind.Namespace) => true,
            _ => false,
        };
        if (!isAllowed && !script.Options.IsDeclarationFile)
        {
            ReportDuplicate(name);
        }
    }

    public void CheckProperty(Property property)
    {
        if (property is { Value: AssignmentPattern, Parent: ObjectExpression })
        {
            Report(property.Span, "An object's property takes `:`, not `=`", $"write {property.Name}: value");
        }
    }

    public void CheckClass(ClassNode type)
    {
        var hasConstructor = false;
        foreach (var node in type.Body.Members)
        {
            if (node is ClassMember { Kind: MemberKind.Constructor } constructor)
            {
                if (hasConstructor)
                {
                    Report(constructor.Key.Span, "This class already has a constructor", "merge the two");
                }

                hasConstructor = true;
            }
            else if (node is ClassMember { Key: PrivateName key } member
                && !_privateNames.Add((type, key.Name))
                && member.Kind is not (MemberKind.Getter or MemberKind.Setter))
            {
                Report(key.Span, $"`{key.Name}` is already declared", "rename or remove one of the two");
            }
        }
    }

    public void CheckPrivateName(PrivateName name, Scope? scope)
    {
        while (scope is not null && !(scope.Kind == ScopeKind.Class && _privateNames.Contains((scope.Node, name.Name))))
        {
            scope = scope.Parent;
        }

        if (scope is null)
        {
            Report(name.Span, $"No class around this declares `{name.Name}`", $"add the field {name.Name}; to the class");
        }
    }

    public void CheckExports()
    {
        foreach (var statement in script.Program.Body)
        {
            switch (statement)
            {
                case ExportDefaultDeclaration { Declaration.Unwrapped: not Identifier { Binding.IsTypeOnly: true } }:
                case ExpressionStatement { Expression.Unwrapped: TemplateTag { Kind: TemplateTagKind.ImpliedDefaultExport } }:
                    AddExport("default", statement.Span);
                    break;
                case ExportAllDeclaration { ExportedName: { } name, IsTypeOnly: false }:
                    AddExport(name, statement.Span);
                    break;
                case ExportDeclaration export when !script.Options.TypeScript:
                    foreach (var declared in Declarations.NamesOf(export.Declaration))
                    {
                        AddExport(declared.Name, declared.Span);
                    }

                    break;
                case ExportListDeclaration list when !script.Options.TypeScript:
                    foreach (var specifier in list.Specifiers)
                    {
                        AddExport(specifier.ExportedName, specifier.Span);
                        if (specifier.Local is Identifier { Role: IdentifierRole.Reference, Binding: null } local)
                        {
                            Report(local.Span, $"`{local.Name}` is exported but never declared", "declare or import it");
                        }
                    }

                    break;
            }
        }
    }

    private void AddExport(string name, TextSpan span)
    {
        if (!_exportedNames.Add(name) && !script.Options.IsDeclarationFile)
        {
            var (message, help) = name == "default"
                ? ("This module already has a default export", "assign one of the two to a variable; a <template> that stands alone is a default export")
                : ($"`{name}` is already exported", "rename or remove one of the two");
            Report(span, message, help);
        }
    }

    private void Report(TextSpan span, string message, string help)
    {
        if (script.Error is null || span.Start < script.Error.Span.Start)
        {
            script.Error = new Diagnostic(span, message, help);
        }
    }
}
