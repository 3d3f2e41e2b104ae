using System.Text.Json.Nodes;
using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Macros;

/// <summary>Expands <c>@embroider/macros</c> in a script. Uses are taken in source order, so a branch is removed before the macros in it are reached.</summary>
internal sealed class MacroPass
{
    public const string Module = "@embroider/macros";
    public const string RuntimeConfigFunction = "initializeRuntimeMacrosConfig";

    private static readonly string[] Names =
    [
        "appEmberSatisfies", "dependencySatisfies", "each", "failBuild", "getConfig", "getGlobalConfig", "getOwnConfig", "importSync",
        "isDevelopingApp", "isDevelopingThisPackage", "isTesting", "macroCondition", "moduleExists", "setTesting",
    ];

    private readonly ScriptContext _context;
    private readonly IMacroHost _host;
    private readonly MacroValues _values;
    private readonly StaticEvaluator _evaluator;
    private readonly BranchFolder _branches;
    private readonly Dictionary<Binding, Evaluation> _constants = [];

    public MacroPass(ScriptContext context, IMacroHost host)
    {
        (_context, _host) = (context, host);
        _values = new MacroValues(host, context.Options);
        _evaluator = new StaticEvaluator(node => _values.Resolve(node) ?? ValueOfConstant(node));
        _branches = new BranchFolder(context);
    }

    public void Run()
    {
        var script = _context.Script;
        foreach (var reference in script.ImportsFrom(Module).SelectMany(binding => binding.References).OrderBy(reference => reference.Start))
        {
            if (!_context.IsRemoved(reference.Span))
            {
                Expand(reference.Binding!.ImportedName == "*" && reference.Parent is MemberExpression member ? member : reference);
            }
        }

        foreach (var import in script.Imports.Where(import => import.Module == Module))
        {
            _context.Imports.Drop(import);
        }

        if (script.Globals.TryGetValue("require", out var requires) && _host.IsInEmberAddon)
        {
            // The addon means Ember's AMD loader; the bundler must not take it for CommonJS.
            foreach (var reference in requires.Where(reference => !reference.IsWritten))
            {
                _context.ReplaceReference(reference, "window.require");
            }
        }

        if (script.Scope.LookupOwn(RuntimeConfigFunction)?.Declaration is FunctionNode function && _host is { IsRunTimeMode: true, RuntimeConfig: { } config })
        {
            _context.Edits.Replace(function.Body.Span, $"{{ return {StaticValues.Print(config)}; }}");
        }
    }

    /// <summary>Addons that bring an early version of the macros count on this. An object could be changed later, so it is not followed.</summary>
    private Evaluation? ValueOfConstant(ScriptNode node)
    {
        if (node is not Identifier { Binding: { Kind: BindingKind.Const, Identifier.Parent: VariableDeclarator { Init: { } value } } binding })
        {
            return null;
        }

        // The first entry ends a cycle.
        if (_constants.TryAdd(binding, default) && _evaluator.Evaluate(value) is { Value: not JsonNode } known)
        {
            _constants[binding] = known;
        }

        return _constants[binding];
    }

    private void Expand(ScriptNode callee)
    {
        var name = MacroValues.NameOf(callee) ?? "*";
        if (!Names.Contains(name))
        {
            var help = Suggestions.Closest(name, Names) is { } closest ? $"did you mean {closest}?" : "import each macro by its name";
            _context.Report(callee.Span, $"{Module} has no macro `{name}`", help);
            return;
        }

        if (callee.Wrapped.Parent is not CallExpression call || call.Callee != callee.Wrapped)
        {
            _context.Report(callee.Span, $"`{name}` is a macro, so it can only be called", $"wrap the call in a function: () => {name}(...)");
            return;
        }

        switch (name)
        {
            case "macroCondition":
                ExpandCondition(call);
                break;
            case "each":
                ExpandEach(call);
                break;
            case "importSync":
                ImportSync.Expand(_context, _host, call);
                break;
            case "failBuild":
                FailBuild(call);
                break;
            case "isTesting" or "setTesting" or "getGlobalConfig" when _host.IsRunTimeMode:
                CallRuntime(call, name);
                break;
            case "setTesting":
                ExpandSetTesting(call);
                break;
            default:
                ExpandValue(call, name);
                break;
        }
    }

    private void CallRuntime(CallExpression call, string name) => _context.Edits.Replace(call.Callee.Span, _context.Imports.AddNamed(_host.RuntimeModule, name));

    private void ExpandValue(CallExpression call, string name)
    {
        var value = _evaluator.Evaluate(call);
        if (HasFailed(value))
        {
            return;
        }

        if (_host.IsRunTimeMode && name is "getConfig" or "getOwnConfig")
        {
            var key = _host.ConfigKeyOf(call.Arguments is [var package] ? MacroValues.TextOf(package) : null);
            var config = _context.Imports.AddNamed(_host.RuntimeModule, "config", "macroConfig");
            _context.Edits.Replace(call.Span, $"{config}({(key is null ? "undefined" : JsonText.Quote(key))})");
            return;
        }

        // Only the part of a config that is read goes into the output.
        ScriptNode node = call;
        while (node.Wrapped.Parent is MemberExpression member && member.Object == node.Wrapped && IsOnlyRead(member)
            && _evaluator.ReadMember(value, member) is { IsKnown: true, Failure: null } part)
        {
            (node, value) = (member, part);
        }

        // The rest of an optional chain is skipped with it.
        var continuesChain = node != call && StaticValues.IsNullish(value.Value) && node.Parent is MemberExpression or CallExpression && node.Parent.FirstChild == node;
        ReplaceWithValue(continuesChain ? call : node, continuesChain ? _evaluator.Evaluate(call).Value : value.Value);
    }

    private static bool IsOnlyRead(MemberExpression member) => member.Wrapped.Parent switch
    {
        UpdateExpression or UnaryExpression { Operator: "delete" } or ArrayPattern or RestElement or Property { Parent: ObjectPattern } => false,
        (CallExpression or AssignmentExpression or AssignmentPattern or ForEachStatement) and var parent => parent.FirstChild != member.Wrapped,
        _ => true,
    };

    private void ReplaceWithValue(ScriptNode node, object? value)
    {
        _context.MarkRemoved(node.Span);
        if (value is JsonNode or double)
        {
            _context.ReplaceInParentheses(node, StaticValues.Print(value));
        }
        else
        {
            // A word must not run into the one after it, as in `isTesting()in x`.
            var isBeforeWord = node.End < _context.Source.Text.Length && ScriptNames.IsAsciiPart(_context.Source.Text[node.End]);
            _context.Edits.Replace(node.Span, StaticValues.Print(value), isBeforeWord ? " " : "");
        }
    }

    private void ExpandCondition(CallExpression call)
    {
        if (Branch.Around(call) is not { } branch)
        {
            _context.Report(call.Span, "`macroCondition` must be the whole test of an if or a ?:, or the left side of && or ||", "move the rest of the test inside the call, or into a second if");
        }
        else if (EvaluateOnlyArgument(call, "macroCondition") is { } test)
        {
            if (_host.IsRunTimeMode && test.MayChangeAtRunTime)
            {
                CallRuntime(call, "macroCondition");
            }
            else if (!HasFailed(test))
            {
                _branches.Fold(branch, test.Value);
            }
        }
    }

    private void ExpandEach(CallExpression call)
    {
        if (call.Wrapped.Parent is not ForEachStatement { IsOf: true } loop || loop.Right != call.Wrapped)
        {
            _context.Report(call.Span, "`each` can only give a for...of loop its items", "write for (let item of each(...))");
        }
        else if (EvaluateOnlyArgument(call, "each") is { } items)
        {
            if (_host.IsRunTimeMode)
            {
                CallRuntime(call, "each");
            }
            else if (items.Value is JsonArray)
            {
                ReplaceWithValue(call, items.Value);
            }
            else if (!HasFailed(items))
            {
                _context.Report(call.Arguments[0].Span, $"`each` needs an array, but this is {StaticValues.Print(items.Value)}", "check the config that it reads");
            }
        }
    }

    private void ExpandSetTesting(CallExpression call)
    {
        if (EvaluateOnlyArgument(call, "setTesting") is not { } wanted || HasFailed(wanted))
        {
            return;
        }

        if (StaticValues.IsTruthy(wanted.Value) != _values.IsTesting)
        {
            _context.Report(call.Span, $"`setTesting` cannot change `isTesting()`, which this build has fixed as {StaticValues.Print(_values.IsTesting)}", "build tests in development mode");
        }

        ReplaceWithValue(call, StaticValues.Undefined);
    }

    private void FailBuild(CallExpression call)
    {
        var arguments = Array.ConvertAll(call.Arguments, _evaluator.Evaluate);
        if (arguments.Length == 0 || !Array.TrueForAll(arguments, argument => argument.IsKnown))
        {
            _context.Report(call.Span, "`failBuild` needs a message, and arguments that are known at build time", "use only literals and other macros");
            return;
        }

        var (message, at) = (StaticValues.ToText(arguments[0].Value), 0);
        foreach (var argument in arguments.Skip(1))
        {
            var text = argument.Value as string ?? StaticValues.Print(argument.Value);
            while (at < message.Length && message.AsSpan(at) is not ['%', 's' or 'd' or 'i' or 'f' or 'j' or 'o' or 'O', ..])
            {
                at++;
            }

            (message, at) = at < message.Length ? (message[..at] + text + message[(at + 2)..], at + text.Length) : ($"{message} {text}", at + text.Length + 1);
        }

        _context.Report(call.Span, $"failBuild: {message}");
    }

    private Evaluation? EvaluateOnlyArgument(CallExpression call, string name)
    {
        if (call.Arguments is not [var argument])
        {
            _context.Report(call.Span, $"`{name}` takes one argument, but has {call.Arguments.Length}");
            return null;
        }

        if (_evaluator.Evaluate(argument) is { IsKnown: true } value)
        {
            return value;
        }

        _context.Report(argument.Span, $"The argument of `{name}` is not known at build time", "use only literals, operators, constants and other macros");
        return null;
    }

    private bool HasFailed(Evaluation evaluation)
    {
        if (evaluation.Failure is { } failure && !_context.Diagnostics.Contains(failure))
        {
            _context.Diagnostics.Add(failure);
        }

        return evaluation.Failure is not null;
    }
}
