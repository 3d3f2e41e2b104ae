using Bellows.Compiler.Amd;
using Bellows.Compiler.Macros;
using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Addons;

/// <summary>What the Babel plugins of classic addons do to imports and their uses. No line moves.</summary>
internal sealed class ImportRewrites(ScriptContext context)
{
    public const string VersionHelpers = "ember-compatibility-helpers";

    /// <summary>Puts each flag's value in its place. As a condition, it is left for the macros to fold.</summary>
    public void InlineFlags(string module, Dictionary<string, bool> values, bool isCondition)
    {
        foreach (var binding in context.Script.ImportsFrom(module))
        {
            if (!values.TryGetValue(binding.ImportedName!, out var value))
            {
                continue;
            }

            Substitute(binding, value ? "true" : "false");
            foreach (var use in binding.References.Where(use => isCondition && use.Parent is not ExportSpecifier))
            {
                MakeCondition(use, value);
            }
        }
    }

    /// <summary>Reads each export from its global, as in <c>Ember.Component</c>.</summary>
    public void UseGlobals(Dictionary<string, Dictionary<string, string>> globals)
    {
        foreach (var specifier in context.Script.Imports.SelectMany(import => import.Specifiers))
        {
            if (globals.GetValueOrDefault(specifier.Declaration.Module)?.GetValueOrDefault(specifier.ImportedName) is { } global)
            {
                Substitute(specifier.Local.Binding!, global);
            }
        }

        foreach (var export in context.Script.ReExports.Where(export => export.Children().Last() is Literal source && globals.ContainsKey(source.StringValue!)))
        {
            context.Report(export.Span, "What a global stands for cannot be exported from its module", "import it first");
        }
    }

    public void Move(string module, string name, string to, bool isSync)
    {
        foreach (var binding in context.Script.ImportsFrom(module).Where(binding => binding.ImportedName == name))
        {
            var import = binding.Import!;
            context.Imports.Drop(import);
            var statement = isSync
                ? $"let {binding.Name} = {LoaderCalls.ImportSyncName}({JsonText.Quote(to)}).{name}"
                : $"import {{ {name} as {binding.Name} }} from {JsonText.Quote(to)}";
            context.Edits.Insert(import.Declaration.End, $";{statement};");
        }
    }

    /// <summary>Removes imports, with the decorators and the call statements that use them.</summary>
    public void Filter(string module, string[] names)
    {
        foreach (var binding in context.Script.ImportsFrom(module))
        {
            var isNamed = names.Contains(binding.Name) || (binding.ImportedName == "default" && names.Contains("default"));
            if (!isNamed && !names.Contains("*"))
            {
                continue;
            }

            context.Imports.Drop(binding.Import!);
            foreach (var use in binding.References)
            {
                RemoveUse(use);
            }
        }
    }

    /// <summary>Works out <c>gte('3.28.0')</c> and <c>lte('package', '2.0.0')</c>.</summary>
    public void CompareVersions(string emberVersion, Func<string, string?> versionOf)
    {
        foreach (var binding in context.Script.ImportsFrom(VersionHelpers).Where(one => one.ImportedName is "gte" or "lte"))
        {
            context.Imports.Drop(binding.Import!);
            foreach (var use in binding.References)
            {
                var call = use.Parent as CallExpression;
                var (version, bound) = call?.Arguments.Select(MacroValues.TextOf).ToArray() switch
                {
                    [{ } only] => (emberVersion, only),
                    [{ } package, { } second] => (versionOf(package), second),
                    _ => (null, null),
                };
                if (bound is null)
                {
                    context.Report(use.Span, $"`{use.Name}` must be called with strings that are written out");
                    continue;
                }

                var range = (binding.ImportedName == "gte" ? ">=" : "<=") + bound;
                var isMet = version is not null && SemverRange.Satisfies(version, range);
                context.Edits.Replace(call!.Span, (isMet ? "true" : "false") + context.LineBreaksIn(call.Span));
            }
        }
    }

    /// <summary>In a classic build the AMD loader does this work, so any specifier will do.</summary>
    public void DeferImportSync(string esCompatModule)
    {
        foreach (var binding in context.Script.ImportsFrom(MacroPass.Module).Where(one => one.ImportedName == "importSync"))
        {
            foreach (var use in binding.References)
            {
                if (use.Parent is CallExpression call && call.Callee == use)
                {
                    var esCompat = context.Imports.AddDefault(esCompatModule, "esCompat");
                    context.ReplaceReference(use, LoaderCalls.ImportSyncName);
                    context.Edits.Wrap(call.Span, esCompat + "(", ")");
                }
            }
        }
    }

    private void Substitute(Binding binding, string value)
    {
        context.Imports.Drop(binding.Import!);
        foreach (var use in binding.References.Where(use => use.Parent is not ExportSpecifier))
        {
            context.ReplaceReference(use, value);
        }

        // An export and a template can only name a variable.
        var needsVariable = context.Script.Templates.Count > 0 || binding.References.Any(use => use.Parent is ExportSpecifier);
        if (needsVariable && binding.Name != value)
        {
            context.Edits.Insert(binding.Import!.Declaration.End, $";const {binding.Name} = {value};");
        }
    }

    private void MakeCondition(Identifier use, bool value)
    {
        var isNegated = use.Parent is UnaryExpression { Operator: "!" };
        var test = isNegated ? use.Parent! : use;
        if (test.Wrapped.Parent is IfStatement or ConditionalExpression && test.Wrapped.Parent.FirstChild == test.Wrapped)
        {
            var macro = context.Imports.AddNamed(MacroPass.Module, "macroCondition");
            context.Edits.Replace(test.Span, $"{macro}({(value != isNegated ? "true" : "false")})");
        }
    }

    private void RemoveUse(Identifier use)
    {
        var user = use.Parent is CallExpression call && call.Callee == use ? call.Parent! : use.Parent!;
        if (user is Decorator)
        {
            context.Edits.Replace(user.Span, context.LineBreaksIn(user.Span));
        }
        else if (user is ExpressionStatement)
        {
            context.RemoveKeepingLines(user);
        }
        else
        {
            context.Report(use.Span, $"`{use.Name}` is left out of this build, so its value cannot be used");
        }
    }
}
