using Bellows.Compiler.Modules;
using Bellows.Compiler.WireFormat;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Templates;

/// <summary>What one template can name of the module around it, and the JavaScript that each name stands for.</summary>
internal sealed class ModuleScope(ScriptContext context, ModuleOptions options, EmbeddedTemplate template) : TemplateScope
{
    private const string ImportPrefix = "Imported_";

    private Dictionary<string, (string Local, string? Module, string Export)>? _added;
    private bool? _mayClash;

    public override IEnumerable<string> NamesToSuggest() => !context.TakeSuggestion() ? [] : template.LexicalScope?.VisibleNames() ?? template.ListedScope?.Keys.AsEnumerable() ?? [];

    public override bool Contains(string name)
    {
        if (_added?.ContainsKey(name) == true)
        {
            return true;
        }

        if (name == "this" && options.Ember.IsBefore6 && options.Target == TemplateTarget.Wire)
        {
            return false;
        }

        if (template.LexicalScope is not { } scope)
        {
            return template.ListedScope?.ContainsKey(name) == true;
        }

        // With a class behind it, a template's `this` is the instance. Without one, it is the script's own.
        return name == "this" ? template is { Form: TemplateForm.Component, Component: null } : scope.Lookup(name) is { IsTypeOnly: false } || WireFormat.Keywords.IsAllowedGlobal(name);
    }

    public override string BindImport(string module, string export)
    {
        // A name that starts with a capital can be a tag too.
        var hint = export != "default" ? export : Path.GetFileNameWithoutExtension(module.TrimStart('\0'));
        var local = context.Imports.AddNamed(options.ResolveImport?.Invoke(module) ?? module, export, ImportPrefix + hint);
        var name = local;
        while ((_mayClash ??= template.Text.Contains(ImportPrefix, StringComparison.Ordinal)) && template.Text.Contains(name, StringComparison.Ordinal))
        {
            name += "_";
        }

        (_added ??= [])[name] = (local, module, export);
        return name;
    }

    public override bool IsCell(string name) => options is { Target: TemplateTarget.Wire, Hot: { } hot } && ImportOf(name) is var (module, _) && hot.IsSwappable(module);

    /// <summary>Lets the template see a variable that was added to the module.</summary>
    public void Declare(string name) => (_added ??= [])[name] = (name, null, "");

    public override string? HelpFor(string name) => template switch
    {
        { LexicalScope: { } scope } when scope.Lookup(name) is { IsTypeOnly: true } => $"`{name}` is only a type here; import it without `type`",
        { LexicalScope: null, Node: { } call } when context.Script.ScopeAt(call.Start).Lookup(name) is not null => "add it to the template's `scope` option",
        _ => null,
    };

    /// <summary>The script's binding behind a name, if it is simply that.</summary>
    public Binding? BindingOf(string name) =>
        template.LexicalScope?.Lookup(name) ?? (template.ListedScope?.GetValueOrDefault(name) as Identifier)?.Binding;

    /// <summary>The JavaScript for a name that the template uses. This keeps its import alive.</summary>
    public Piece Use(string name)
    {
        if (BindingOf(name) is { } binding)
        {
            context.Imports.MarkUsedByTemplate(binding);
        }

        if (IsCell(name) && ImportOf(name) is var (module, export))
        {
            return options.Hot!.CellFor(context, module, export, name, template.ListedScope?.GetValueOrDefault(name));
        }

        if (_added is not null && _added.TryGetValue(name, out var added))
        {
            return added.Local;
        }

        return template.LexicalScope is null ? template.ListedScope![name].Span : name;
    }

    private (string Module, string Export)? ImportOf(string name) =>
        _added is not null && _added.TryGetValue(name, out var added) ? (added.Module is null ? null : (added.Module, added.Export))
        : BindingOf(name) is { Module: { } module, ImportedName: { } export } ? (module, export)
        : null;
}
