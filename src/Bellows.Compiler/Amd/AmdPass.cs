using System.Text;
using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Amd;

/// <summary>
/// Turns a module of standard JavaScript into a call of <c>define</c>. Its exports are plain properties, and each use
/// of an import reads one, so a test can stub them. Every line stays the line that it was.
/// </summary>
internal sealed class AmdPass(ScriptContext context, string moduleName, Func<Literal, string> resolve)
{
    /// <summary>A module's import of itself, by which a co-located template finds the default export.</summary>
    public const string OwnModule = "bellows:self";

    private readonly OrderedDictionary<string, string> _parameters = [];
    private readonly AmdExports _exports = new(context);

    public void Run()
    {
        foreach (var statement in context.Script.Program.Body)
        {
            Rewrite(statement);
        }

        RewriteTopLevel();
        var header = Header();
        context.Edits.InsertFirst(0, header);
        context.Edits.Insert(context.Source.Text.Length, _exports.Footer(), "\n});");
    }

    private void Rewrite(ScriptNode statement)
    {
        switch (statement)
        {
            case ImportDeclaration import:
                RewriteImport(import);
                break;
            case ExportAllDeclaration { ExportedName: { } name } all:
                _exports.Forward(name, ParameterFor(all.Source));
                context.RemoveKeepingLines(all);
                break;
            case ExportAllDeclaration all:
                _exports.ForwardAll(ParameterFor(all.Source));
                context.RemoveKeepingLines(all);
                break;
            case ExportListDeclaration list:
                RewriteList(list);
                break;
            case ExportDeclaration export:
                _exports.RewriteDeclaration(export);
                break;
            case ExportDefaultDeclaration export:
                _exports.RewriteDefault(export);
                break;
        }
    }

    private void RewriteImport(ImportDeclaration import)
    {
        context.RemoveKeepingLines(import);
        ParameterFor(import.Source);
        foreach (var specifier in import.Specifiers)
        {
            var value = ValueOf(specifier);
            foreach (var use in specifier.Local.Binding!.References.Where(use => use.Parent is not ExportSpecifier))
            {
                RewriteUse(use, value);
            }
        }
    }

    private void RewriteUse(Identifier use, string value)
    {
        if (use.IsWritten)
        {
            context.Report(use.Span, $"`{use.Name}` is an import, so it cannot be assigned to", "copy it first");
        }
        else if (use.Wrapped.Parent is CallExpression or TaggedTemplateExpression && use.Wrapped.Parent.FirstChild == use.Wrapped)
        {
            // The module must not become the function's `this`.
            context.ReplaceInParentheses(use, $"0, {value}");
        }
        else
        {
            context.ReplaceReference(use, value);
        }
    }

    private void RewriteList(ExportListDeclaration list)
    {
        context.RemoveKeepingLines(list);
        var source = list.Source is null ? null : ParameterFor(list.Source);
        foreach (var specifier in list.Specifiers)
        {
            var binding = (specifier.Local as Identifier)?.Binding;
            if (source is not null)
            {
                _exports.Forward(specifier.ExportedName, AmdExports.Member(source, specifier.LocalName));
            }
            else if (binding?.Import is { } import)
            {
                _exports.Forward(specifier.ExportedName, ValueOf(import));
            }
            else if (binding is not null)
            {
                _exports.Add(specifier.ExportedName, binding);
            }
        }
    }

    private string ValueOf(ImportSpecifier specifier)
    {
        var module = ParameterFor(specifier.Declaration.Source);
        return specifier.Kind == ImportKind.Namespace ? module : AmdExports.Member(module, specifier.ImportedName);
    }

    private string ParameterFor(Literal source)
    {
        if (source.StringValue == OwnModule)
        {
            return _exports.Parameter;
        }

        var module = resolve(source);
        if (!_parameters.TryGetValue(module, out var parameter))
        {
            var lastPart = module[(module.LastIndexOf('/') + 1)..];
            var letters = string.Concat(lastPart.Select(c => ScriptNames.IsAsciiPart(c) ? c : '_'));
            _parameters[module] = parameter = context.Script.UniqueName("_" + letters);
        }

        return parameter;
    }

    /// <summary>A module has no <c>this</c>, and the loader cannot wait for one.</summary>
    private void RewriteTopLevel()
    {
        var program = context.Script.Program;
        for (ScriptNode? node = program; node is not null;)
        {
            if (node is ThisExpression)
            {
                context.ReplaceInParentheses(node, "void 0");
            }
            else if (node is AwaitExpression or ForEachStatement { IsAwait: true } && !IsInFunction(node))
            {
                context.Report(node.Span, "A module of a classic app cannot `await` outside a function");
            }

            var hasOwnThis = node is FunctionNode { Kind: not FunctionKind.Arrow } or ClassBody;
            node = (hasOwnThis ? null : node.FirstChild) ?? node.NextOutside(program);
        }

        static bool IsInFunction(ScriptNode node) => node.Ancestors().Any(outer => outer is FunctionNode);
    }

    private string Header()
    {
        var preamble = _exports.Finish();
        var modules = _parameters.Keys.Select(module => JsonText.Quote(module)).ToList();
        var parameters = _parameters.Values.ToList();
        if (preamble is not null)
        {
            modules.Insert(0, "\"exports\"");
            parameters.Insert(0, _exports.Parameter);
        }

        return new StringBuilder("define(")
            .AppendJson(moduleName)
            .Append(", [").AppendJoin(", ", modules)
            .Append("], function (").AppendJoin(", ", parameters)
            .Append(") { \"use strict\"; ")
            .Append(preamble)
            .Append(context.Source.Text.StartsWith("#!", StringComparison.Ordinal) ? "//" : "")
            .ToString();
    }
}
