using System.Text.Json.Nodes;
using Bellows.Compiler.Debugging;
using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Macros;

/// <summary>The macros that stand for a value.</summary>
internal sealed class MacroValues(IMacroHost host, ScriptPassOptions options)
{
    public bool IsTesting => StaticValues.IsTruthy(StaticValues.FromJson((host.GlobalConfig[MacroPass.Module] as JsonObject)?["isTesting"]));

    /// <summary>The macro that an expression names, directly or as a member of the module's namespace.</summary>
    public static string? NameOf(ScriptNode callee) => callee.Unwrapped switch
    {
        Identifier { Binding: { Module: MacroPass.Module, ImportedName: not "*" } binding } => binding.ImportedName,
        MemberExpression { Object: Identifier { Binding: { Module: MacroPass.Module, ImportedName: "*" } } } member => member.PropertyName,
        _ => null,
    };

    /// <summary>The text of a string, or of a template literal without substitutions.</summary>
    public static string? TextOf(ScriptNode node) =>
        node.Unwrapped is TemplateLiteral { Quasis: [var only] } ? only.Cooked : (node.Unwrapped as Literal)?.StringValue;

    /// <summary>Null if the node is no such macro.</summary>
    public Evaluation? Resolve(ScriptNode node)
    {
        if (node is Identifier identifier && EnvironmentFlags.ValueOf(identifier.Binding, options) is { } flag)
        {
            return new Evaluation(flag);
        }

        if (node is not CallExpression call || NameOf(call.Callee) is not { } name)
        {
            return null;
        }

        return (name, Array.ConvertAll(call.Arguments, TextOf)) switch
        {
            ("isDevelopingApp", _) => new(options.IsDevelopment),
            ("isDevelopingThisPackage", _) => new(host.IsDevelopingThisPackage),
            ("isTesting", _) => new(IsTesting, MayChangeAtRunTime: true),

            // FastBoot sets its flag when the app starts.
            ("getGlobalConfig", _) => new(host.GlobalConfig, MayChangeAtRunTime: call.Wrapped.Parent is MemberExpression { PropertyName: "fastboot" }),
            ("getOwnConfig", []) => Config(null),
            ("getOwnConfig", _) => Misuse("no arguments", "getOwnConfig()"),
            ("getConfig", [{ } package]) => Config(package),
            ("getConfig", _) => Misuse("one string literal", "getConfig('package-name')"),
            ("dependencySatisfies", [{ } package, { } range]) => Satisfies(host.DependencyVersion(package), range),
            ("dependencySatisfies", _) => Misuse("two string literals", "dependencySatisfies('package-name', '^1.0.0')"),
            ("appEmberSatisfies", [{ } range]) => Satisfies(host.AppEmberVersion, range),
            ("appEmberSatisfies", _) => Misuse("one string literal", "appEmberSatisfies('>=6.4.0')"),
            ("moduleExists", [{ } specifier]) => new(host.ModuleExists(specifier)),
            ("moduleExists", _) => Misuse("one string literal", "moduleExists('package-name')"),
            _ => null,
        };

        Evaluation Misuse(string arguments, string example) =>
            new(StaticValues.Undefined, Failure: new Diagnostic(call.Span, $"`{name}` takes {arguments}", $"write it like {example}"));
    }

    private static Evaluation Satisfies(string? version, string range) => new(version is not null && SemverRange.Satisfies(version, range));

    private Evaluation Config(string? package) => new(host.ConfigOf(package) is { } config ? StaticValues.FromJson(config) : StaticValues.Undefined);
}
