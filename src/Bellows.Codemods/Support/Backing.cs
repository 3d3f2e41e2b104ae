using Bellows.Syntax.Scripts;

namespace Bellows.Codemods.Support;

internal enum BackingKind
{
    Unknown,

    /// <summary>Its arguments are set on it as properties.</summary>
    Classic,
    Glimmer,
    TemplateOnly,
}

/// <summary>What is behind a template's <c>this</c>: a class with its ancestors and mixins.</summary>
internal sealed class Backing(ProjectIndex index)
{
    private const int MaxDepth = 200;

    private readonly HashSet<(string File, string Export)> _exports = [];
    private readonly HashSet<Binding> _bindings = [];
    private int _depth;

    public BackingKind Kind { get; private set; }

    public HashSet<string> Members { get; } = [];

    public Backing AddExport(string? file, string export = "default")
    {
        if (file is null || !_exports.Add((file, export)) || ProjectIndex.ParseFile(file) is not { } script)
        {
            return this;
        }

        AddAssignments(script.Program);
        foreach (var statement in script.Program.Body)
        {
            if (statement is ExportDefaultDeclaration declaration && export == "default")
            {
                Add(declaration.Declaration, file);
            }
            else if (statement is ExportListDeclaration list && Array.Find(list.Specifiers, specifier => specifier.ExportedName == export) is { } found)
            {
                AddImport(list.Source?.StringValue, found.LocalName, file);
                Add(found.Local, file);
            }
            else if (statement is ExportDeclaration && script.Scope.LookupOwn(export) is { } binding && statement.Span.Contains(binding.Identifier.Span))
            {
                Add(binding.Identifier, file);
            }
            else if (statement is ExportAllDeclaration { ExportedName: null } all && export != "default")
            {
                AddImport(all.Source.StringValue, export, file);
            }
        }

        return this;
    }

    /// <summary>Adds what code sets on <c>this</c> or on a <c>controller</c>.</summary>
    public Backing AddAssignments(ScriptNode? code, bool onThis = true)
    {
        foreach (var node in code?.DescendantsAndSelf() ?? [])
        {
            if (node is AssignmentExpression { Left: MemberExpression { PropertyName: { } name } member } && IsTarget(member.Object))
            {
                Members.Add(name);
            }
            else if (node is CallExpression call && KeyArgumentOf(call) is { } key)
            {
                Members.UnionWith(key is Literal { StringValue: { } path } ? [path.Split('.')[0]] : NamesIn(key));
            }
        }

        return this;

        bool IsTarget(ScriptNode target) => target.Unwrapped is Identifier { Name: "controller" } or MemberExpression { PropertyName: "controller" } || (onThis && target.Unwrapped is ThisExpression);

        ScriptNode? KeyArgumentOf(CallExpression call) => call switch
        {
            { Callee: MemberExpression { PropertyName: "set" or "setProperties" or "toggleProperty" or "incrementProperty" } method, Arguments: [var key, ..] } when IsTarget(method.Object) => key,
            { Callee: Identifier { Name: "set" or "setProperties" or "defineProperty" }, Arguments: [var target, var key, ..] } when IsTarget(target) => key,
            _ => null,
        };
    }

    private static IEnumerable<string> NamesIn(ScriptNode node) => (node as ObjectExpression)?.Properties.OfType<Property>().Select(property => property.Name).OfType<string>() ?? [];

    private void Add(ScriptNode? node, string file)
    {
        _depth++;
        switch (_depth < MaxDepth ? node?.Unwrapped : null)
        {
            case ClassNode declaration:
                Members.UnionWith(declaration.Body.Members.OfType<ClassMember>().Where(member => !member.IsStatic).Select(member => member.Name).OfType<string>());
                Add(declaration.SuperClass, file);
                break;
            case ObjectExpression properties:
                Members.UnionWith(NamesIn(properties));
                break;
            case CallExpression call:
                Add(call.Callee is MemberExpression method ? method.Object : call.Callee, file);
                Array.ForEach(call.Callee is MemberExpression { PropertyName: "reopenClass" } ? [] : call.Arguments, argument => Add(argument, file));
                break;
            case FunctionNode mixin:
                Add(mixin.DescendantsAndSelf().OfType<ClassNode>().FirstOrDefault(), file);
                break;
            case MemberExpression { Object: Identifier { Name: "Ember" }, PropertyName: "Component" }:
                Kind = BackingKind.Classic;
                break;
            case Identifier { Binding: { } binding } when _bindings.Add(binding):
                AddImport(binding.Module, binding.ImportedName, file);
                Add(binding.Declaration is VariableDeclarator variable ? variable.Init : binding.Declaration, file);
                break;
        }

        _depth--;
    }

    private void AddImport(string? module, string? export, string file)
    {
        switch (module)
        {
            case "@glimmer/component":
                Kind = BackingKind.Glimmer;
                Members.UnionWith(["args", "isDestroying", "isDestroyed"]);
                break;
            case "@ember/component/template-only":
                Kind = BackingKind.TemplateOnly;
                break;
            case "@ember/component" or "@ember/component/text-field" or "@ember/component/text-area" or "@ember/component/checkbox" or "@ember/routing/link-component" when export == "default":
                Kind = BackingKind.Classic;
                Members.UnionWith(["elementId", "element", "tagName", "parentView"]);
                break;
            case not null when !module.StartsWith("@ember/", StringComparison.Ordinal) && module != "ember":
                AddExport(index.Resolve(module, file), export!);
                break;
        }
    }
}
