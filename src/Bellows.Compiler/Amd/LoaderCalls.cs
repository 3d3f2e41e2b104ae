using System.Text;
using Bellows.Compiler.Macros;
using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Amd;

/// <summary>
/// Finds what a module of a classic build imports, and points its <c>import()</c>, <c>importSync()</c> and
/// <c>require()</c> at the AMD loader's names.
/// </summary>
/// <param name="moduleName">Null leaves relative specifiers as they are.</param>
internal sealed class LoaderCalls(ScriptContext context, string? moduleName, bool usesAutoImport)
{
    /// <summary>The global that stands for <c>importSync</c> from the first step of a compile to this one.</summary>
    public const string ImportSyncName = "__importSync__";

    private readonly StringBuilder _list = new();

    /// <summary>The numbers by which ember-auto-import knows the kinds of import.</summary>
    private enum Kind
    {
        Static,
        Dynamic,
        StaticPattern,
        DynamicPattern,
    }

    public List<string> Modules { get; } = [];

    /// <summary>The imports, in the form that ember-auto-import reads between its two markers.</summary>
    public string ListForAutoImport => _list.ToString();

    public string Resolve(Literal source) => Resolve(source.StringValue!, source);

    public void Run()
    {
        var script = context.Script;
        var reExported = script.ReExports.Select(node => (node as ExportAllDeclaration)?.Source ?? ((ExportListDeclaration)node).Source!);
        foreach (var source in script.Imports.Select(import => import.Source).Concat(reExported))
        {
            Note(Kind.Static, Resolve(source));
        }

        foreach (var import in script.DynamicImports)
        {
            RewriteDynamicImport(import);
        }

        foreach (var callee in script.Globals.GetValueOrDefault(ImportSyncName) ?? [])
        {
            RewriteImportSync(callee, (CallExpression)callee.Parent!);
        }

        var loaders = script.Scope.LookupOwn("require")?.References ?? script.Globals.GetValueOrDefault("require");
        foreach (var loader in loaders ?? [])
        {
            if (loader.Parent is CallExpression { Arguments: [Literal { StringValue: ['.', ..] } source, ..] } call && call.Callee == loader)
            {
                context.Imports.ReplaceModule(source, Resolve(source));
            }
        }
    }

    private static bool IsPackage(string specifier) =>
        specifier is not ['.' or '/', ..]
        && !specifier.StartsWith("data:", StringComparison.Ordinal)
        && !specifier.Split('/')[0].EndsWith(':');

    /// <summary>A pattern can only be bundled if its first text holds the whole name of a package.</summary>
    private static bool NamesPackage(string start) => IsPackage(start) && start.Count('/') >= (start.StartsWith('@') ? 2 : 1);

    private string Resolve(string specifier, ScriptNode place)
    {
        var name = moduleName is null ? specifier : ModuleNames.Resolve(specifier, moduleName);
        if (name is null)
        {
            context.Report(place.Span, $"`{specifier}` leads out of the app and its addons", "import it by its package's name");
        }

        return name ?? specifier;
    }

    private void RewriteDynamicImport(ImportExpression import)
    {
        if (MacroValues.TextOf(import.Source) is { } specifier)
        {
            var name = Resolve(specifier, import.Source);
            var isSvg = specifier.StartsWith('.') && name.EndsWith("?component", StringComparison.Ordinal);
            Note(isSvg ? Kind.Static : Kind.Dynamic, name);
            var loader = isSvg ? "(async (name) => require(name))" : usesAutoImport && IsPackage(name) ? "emberAutoImportDynamic" : "import";
            context.ReplaceInParentheses(import, $"{loader}({JsonText.Quote(name)}{context.LineBreaksIn(import.Span)})");
        }
        else if (import.Source is TemplateLiteral pattern)
        {
            NotePattern(Kind.DynamicPattern, pattern);
            var start = pattern.Quasis[0].Cooked!;
            if (usesAutoImport && (start.StartsWith('.') || NamesPackage(start)))
            {
                CallWithPattern(import, "emberAutoImportDynamic", pattern, Resolve(start, pattern));
            }
        }
        else
        {
            NoteComputed(import.Source);
        }
    }

    private void RewriteImportSync(Identifier callee, CallExpression call)
    {
        if (context.Script.ScopeAt(call.Start).Lookup("require") is { Import: null })
        {
            context.Report(call.Span, "`importSync` cannot be used where a variable is named `require`", "rename it");
        }

        context.ReplaceReference(callee, "require");
        var argument = call.Arguments.FirstOrDefault() ?? call;
        if (MacroValues.TextOf(argument) is { } specifier)
        {
            var name = Resolve(specifier, argument);
            Note(Kind.Static, name);
            context.Edits.Replace(argument.Span, JsonText.Quote(name));
        }
        else if (argument is TemplateLiteral pattern)
        {
            NotePattern(Kind.StaticPattern, pattern);
            if (usesAutoImport)
            {
                CallWithPattern(call, "emberAutoImportSync", pattern, pattern.Quasis[0].Cooked!);
            }
        }
        else
        {
            NoteComputed(argument);
        }
    }

    private void CallWithPattern(ScriptNode call, string loader, TemplateLiteral pattern, string start)
    {
        var key = string.Join("${e}", pattern.Quasis.Skip(1).Select(quasi => quasi.Cooked).Prepend(start));
        var values = pattern.Expressions.SelectMany(value => new Piece[] { ", (", value.Span, ")" });
        context.Edits.Replace(call.Span, [$"{loader}({JsonText.Quote(key)}", .. values, ")"]);
    }

    private void NoteComputed(ScriptNode argument) =>
        context.Report(argument.Span, "What is imported must be a string or a template literal", "start it with the package's name");

    private void Note(Kind kind, string module)
    {
        Modules.Add(module);
        StartEntry(kind).AppendJson(module);
    }

    private void NotePattern(Kind kind, TemplateLiteral pattern)
    {
        var texts = pattern.Quasis.Select(quasi => JsonText.Quote(quasi.Cooked));
        var hints = pattern.Expressions.Select(_ => "null");
        StartEntry(kind).Append('[').AppendJoin(',', texts).Append("],[").AppendJoin(',', hints).Append(']');
    }

    private StringBuilder StartEntry(Kind kind) => _list.Append(_list.Length > 0 ? "," : "").Append((int)kind).Append(',');
}
