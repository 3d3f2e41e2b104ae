using System.Text;
using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Amd;

/// <summary>Keeps the properties of an AMD module's exports equal to the variables that they stand for.</summary>
internal sealed class AmdExports(ScriptContext context)
{
    private readonly OrderedDictionary<Binding, List<string>> _locals = [];
    private readonly OrderedDictionary<string, string> _forwarded = [];
    private readonly List<string> _forwardedWhole = [];

    // What can be assigned before the body runs, and what must only be declared there.
    private readonly OrderedDictionary<string, string> _hoisted = [];
    private readonly List<string> _assignedLater = [];

    /// <summary>The name of the factory's parameter.</summary>
    public string Parameter => field ??= context.Script.UniqueName("_exports");

    public static string Member(string target, string name) =>
        ScriptNames.IsPropertyName(name) ? $"{target}.{name}" : $"{target}[{JsonText.Quote(name)}]";

    public void Add(string name, Binding binding)
    {
        _locals.TryAdd(binding, []);
        _locals[binding].Add(name);
    }

    public void Forward(string name, string value) => _forwarded[name] = value;

    public void ForwardAll(string module) => _forwardedWhole.Add(module);

    public void RewriteDeclaration(ExportDeclaration export)
    {
        RemoveKeywords(export, export.Declaration, "");
        var targets = export.Declaration is VariableDeclaration variables
            ? variables.Declarations.Select(declarator => declarator.Id)
            : [(export.Declaration as FunctionNode)?.Id ?? ((ClassNode)export.Declaration).Id!];
        foreach (var name in targets.SelectMany(target => target.DescendantsAndSelf()).OfType<Identifier>())
        {
            if (name.Role == IdentifierRole.Declaration && name.Binding?.Scope == context.Script.Scope)
            {
                Add(name.Name, name.Binding);
            }
        }
    }

    public void RewriteDefault(ExportDefaultDeclaration export)
    {
        var value = export.Declaration;
        var id = value switch
        {
            FunctionNode { Kind: FunctionKind.Declaration } function => function.Id,
            ClassNode { IsDeclaration: true } type => type.Id,
            _ => null,
        };
        if (id is not null)
        {
            RemoveKeywords(export, value, "");
            Add("default", context.Script.Scope.LookupOwn(id.Name)!);
            return;
        }

        var name = context.Script.UniqueName("_default");
        if (value is FunctionNode { Kind: FunctionKind.Declaration })
        {
            RemoveKeywords(export, value, "");
            context.Edits.Insert(context.Source.Text.IndexOf('(', value.Start), " " + name);
            _hoisted["default"] = name;
            return;
        }

        RemoveKeywords(export, value, $"var {name} = ");
        context.Edits.InsertFirst(export.End, $";{Member(Parameter, "default")} = {name};");
        _assignedLater.Add("default");
    }

    /// <summary>Adds the assignments, and gives what goes before the module's body. Null if it exports nothing.</summary>
    public string? Finish()
    {
        foreach (var (binding, names) in _locals)
        {
            PublishDeclared(binding, names);
            PublishWrites(binding);
        }

        string[] own = [.. _hoisted.Keys, .. _assignedLater, .. _forwarded.Keys];
        if (own.Length + _forwardedWhole.Count == 0)
        {
            return null;
        }

        var text = new StringBuilder($"Object.defineProperty({Parameter}, \"__esModule\", {{ value: true }}); ");
        foreach (var name in _assignedLater)
        {
            text.Append(Member(Parameter, name)).Append(" = void 0; ");
        }

        foreach (var (name, value) in _hoisted)
        {
            text.Append(Member(Parameter, name)).Append(" = ").Append(value).Append("; ");
        }

        foreach (var (name, value) in _forwarded)
        {
            text.Append(Getter(JsonText.Quote(name), value));
        }

        foreach (var module in _forwardedWhole)
        {
            var isTaken = $"key === \"default\" || Object.prototype.hasOwnProperty.call({Parameter}, key)";
            text.Append("Object.keys(").Append(module).Append(").forEach(function (key) { ");
            text.Append("if (").Append(isTaken).Append(") return; ");
            text.Append(Getter("key", module + "[key]")).Append("}); ");
        }

        return text.ToString();
    }

    /// <summary>A <c>var</c> that is declared twice may get its value in the second place.</summary>
    public string Footer() =>
        string.Concat(_locals.Keys.Where(binding => binding.IsRedeclared).Select(one => $"\n;{Assignment(one)};"));

    private string Getter(string key, string value) =>
        $"Object.defineProperty({Parameter}, {key}, {{ enumerable: true, get: function () {{ return {value}; }} }}); ";

    private string Assignment(Binding binding) =>
        string.Concat(_locals[binding].Select(name => Member(Parameter, name) + " = ")) + binding.Name;

    private void RemoveKeywords(ScriptNode export, ScriptNode declaration, string replacement)
    {
        var keywords = new TextSpan(export.Start, declaration.Start);
        context.Edits.Replace(keywords, replacement + context.LineBreaksIn(keywords));
    }

    private void PublishDeclared(Binding binding, List<string> names)
    {
        if (binding.Kind == BindingKind.Function)
        {
            names.ForEach(name => _hoisted[name] = binding.Name);
            return;
        }

        _assignedLater.AddRange(names);
        var statement = binding.Identifier.Ancestors().First(node => node.Parent is ProgramNode);
        context.Edits.InsertFirst(statement.End, $";{Assignment(binding)};");
    }

    private void PublishWrites(Binding binding)
    {
        foreach (var use in binding.References.Where(use => use.IsWritten))
        {
            var write = use.Ancestors().First(node => node is AssignmentExpression or UpdateExpression or ForEachStatement);
            if (write is ForEachStatement)
            {
                context.Report(use.Span, $"`{use.Name}` is exported, so it cannot be a loop's variable", "use another");
            }
            else
            {
                // The array keeps the expression's own value.
                context.ReplaceInParentheses(write, "[", write.Span, $", {Assignment(binding)}][0]");
            }
        }
    }
}
