using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.TypeScript;

/// <summary>Turns a namespace into a function that fills an object.</summary>
internal sealed class NamespaceLowering(ScriptContext context)
{
    // What each namespace's function calls its object.
    private readonly Dictionary<NamespaceDeclaration, string> _parameters = [];

    /// <summary>Must be given outer namespaces before inner ones.</summary>
    public void Lower(NamespaceDeclaration declaration)
    {
        var name = declaration.Id.Name;
        var parameter = _parameters[declaration] = context.Script.UniqueName("_" + name);
        var statement = declaration.Parent is ExportDeclaration export ? export : (ScriptNode)declaration;
        var owner = declaration.Parent as NamespaceDeclaration ?? (statement is ExportDeclaration ? statement.Parent!.Parent as NamespaceDeclaration : null);
        var isFirst = declaration.Id.Binding!.Identifier == declaration.Id || declaration.Parent is NamespaceDeclaration;
        var variable = !isFirst ? "" : statement is ExportDeclaration && owner is null ? $"export let {name}" : $"let {name}";
        var initial = owner is null ? "{}" : $"{_parameters[owner]}.{name} ||= {{}}";
        var (open, close) = declaration.Body is BlockStatement ? ("", "") : ("{ ", " }");
        context.Edits.Replace(statement.Span, $"{variable}; (function ({parameter}) {open}", declaration.Body.Span, $"{close})({name} || ({name} = {initial}));");
    }

    /// <summary>Copies what the namespaces export onto their objects. It comes last, so that its edits go around the others.</summary>
    public void PublishMembers()
    {
        foreach (var (declaration, parameter) in _parameters)
        {
            foreach (var statement in (declaration.Body as BlockStatement)?.Body ?? [])
            {
                if (statement is ExportDeclaration { Declaration: not NamespaceDeclaration } export)
                {
                    context.Edits.Remove(new TextSpan(export.Start, export.Declaration.Start));
                    context.Edits.Wrap(export.Span, "", ";" + string.Concat(Declarations.NamesOf(export).Select(name => Publish(parameter, name))));
                }
                else if (statement is ImportDeclaration or ExportListDeclaration or ExportAllDeclaration or ExportDefaultDeclaration)
                {
                    context.Report(statement.Span, "A namespace can only export its own declarations", "put export before the declaration, or move this to the top level");
                }
            }
        }
    }

    // A variable can change from inside or outside, so the object reads and writes through to it.
    private static string Publish(string target, Identifier name) => name.DeclaredKind is BindingKind.Let or BindingKind.Var
        ? $" Object.defineProperty({target}, \"{name.Name}\", {{ get: () => {name.Name}, set: ({target}) => {name.Name} = {target}, enumerable: true, configurable: true }});"
        : $" {target}.{name.Name} = {name.Name};";
}
