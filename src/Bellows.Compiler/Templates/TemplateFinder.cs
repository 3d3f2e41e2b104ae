using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Templates;

/// <summary>Finds a script's templates: its tags, and its uses of the functions that stand for compilation.</summary>
internal sealed class TemplateFinder(ScriptContext context, string[]? legacyModules = null)
{
    private enum Function
    {
        None,
        Hbs,
        PrecompileTemplate,
        Template,
    }

    /// <summary>In source order. The imports that only stood for compilation are dropped.</summary>
    public List<EmbeddedTemplate> Find()
    {
        var templates = context.Script.Templates.ConvertAll(FromTag);
        foreach (var specifier in context.Script.Imports.SelectMany(import => import.Specifiers).Where(specifier => !specifier.IsTypeOnly))
        {
            if (FunctionOf(specifier) is var function && (function == Function.None || (function == Function.Hbs && legacyModules?.Contains(specifier.Declaration.Module) == false)))
            {
                continue;
            }

            var uses = specifier.Local.Binding!.References;
            var calls = uses.Where(use => use.Parent is TaggedTemplateExpression || (use.Parent is CallExpression call && call.Callee == use)).ToList();
            templates.AddRange(calls.Select(use => FromCall(use, function)).OfType<EmbeddedTemplate>());
            if (calls.Count == uses.Count)
            {
                context.Imports.Drop(specifier);
            }
        }

        templates.Sort((a, b) => a.Written.Start - b.Written.Start);
        return templates;
    }

    private static Function FunctionOf(ImportSpecifier specifier) => (specifier.Declaration.Module, specifier.ImportedName) switch
    {
        ("ember-cli-htmlbars", "hbs") or ("ember-cli-htmlbars-inline-precompile" or "htmlbars-inline-precompile", "default") => Function.Hbs,
        ("@ember/template-compilation", "precompileTemplate") => Function.PrecompileTemplate,
        ("@ember/template-compiler", "template") => Function.Template,
        _ => Function.None,
    };

    /// <summary>What a function gives back, if that is all that it does.</summary>
    private static ScriptNode? ResultOf(ScriptNode value) => value.Unwrapped switch
    {
        FunctionNode { Body: BlockStatement body } => body.Body.OfType<ReturnStatement>().ToArray() is [var only] ? only.Argument?.Unwrapped : null,
        FunctionNode arrow => arrow.Body.Unwrapped,
        _ => null,
    };

    private EmbeddedTemplate FromTag(TemplateTag tag) =>
        new(context.Source, tag.ContentSpan, Indentation.Strip(tag.ContentSpan.Of(context.Source.Text)), tag.Kind == TemplateTagKind.ClassMember ? TemplateForm.ClassMember : TemplateForm.Component)
        {
            Node = tag,
            IsStrict = true,
            LexicalScope = tag.Scope,
        };

    private EmbeddedTemplate? FromCall(Identifier callee, Function function)
    {
        var node = callee.Parent!;
        var arguments = node is CallExpression call ? call.Arguments : [((TaggedTemplateExpression)node).Quasi];
        if (node is TaggedTemplateExpression && function != Function.Hbs)
        {
            return Refuse(callee, $"`{callee.Name}` is a function, not a tag", $"write {callee.Name}(`…`)");
        }

        var (written, text) = arguments.FirstOrDefault() switch
        {
            Literal { Kind: LiteralKind.String } literal => (new TextSpan(literal.Start + 1, literal.End - 1), literal.StringValue),
            TemplateLiteral { Quasis: [var only] } => (only.Span, only.Cooked),
            _ => default,
        };
        if (text is null)
        {
            return Refuse(arguments.FirstOrDefault() ?? node, "A template must be a string that is written out in full", "pass values through its scope or arguments instead of `${…}`");
        }

        var template = new EmbeddedTemplate(context.Source, written, text, function == Function.Template ? TemplateForm.Component : TemplateForm.Factory)
        {
            Node = node,
            IsStrict = function == Function.Template,
        };
        return arguments switch
        {
            [_] => template,
            [_, ObjectExpression options] => options.Properties.Aggregate((EmbeddedTemplate?)template, (soFar, option) => soFar is null ? null : WithOption(soFar, option, function)),
            _ => Refuse(arguments[^1], $"`{callee.Name}` takes a template and one object of options", "write the options in place"),
        };
    }

    private EmbeddedTemplate? WithOption(EmbeddedTemplate template, ScriptNode option, Function function)
    {
        if (option is not Property { IsComputed: false, Name: { } name, Value: var value })
        {
            return Refuse(option, "A template's options must be known at build time", "write each one by its name");
        }

        var literal = value as Literal;
        return name switch
        {
            "scope" when function != Function.Hbs => ReadScope(value) is { } scope ? template with { ListedScope = scope } : null,
            "eval" when function == Function.Template => ResultOf(value) is CallExpression { Callee: Identifier { Name: "eval" } }
                ? template with { LexicalScope = context.Script.ScopeAt(template.Node!.Start) }
                : Refuse(option, "This `eval` option does something else than evaluate its argument", "write eval() { return eval(arguments[0]); }"),
            "component" when function == Function.Template => template with { Component = value },
            _ when value is not (Literal or ObjectExpression or ArrayExpression) => Refuse(value, $"The option `{name}` must be known at build time", "write its value out"),
            "strictMode" when function != Function.Template => template with { IsStrict = literal is { Raw: "true" } },
            "moduleName" => template with { ModuleName = literal?.StringValue },
            "meta" when value is ObjectExpression meta => meta.Properties.OfType<Property>().Where(entry => entry.Name == "moduleName").Select(entry => WithOption(template, entry, function)).FirstOrDefault(template),
            "insertRuntimeErrors" when function != Function.Template => template with { DefersErrors = literal is { Raw: "true" } },
            _ => template,
        };
    }

    private Dictionary<string, ScriptNode>? ReadScope(ScriptNode function)
    {
        if (ResultOf(function) is ObjectExpression names && Array.TrueForAll(names.Properties, name => name is Property { Kind: MemberKind.Field, Name: not null }))
        {
            var scope = new Dictionary<string, ScriptNode>();
            foreach (var property in names.Properties.Cast<Property>())
            {
                scope[property.Name!] = property.Value;
            }

            return scope;
        }

        Refuse(function, "A template's `scope` must be a function that gives a plain object of names", "write scope: () => ({ Name })");
        return null;
    }

    private EmbeddedTemplate? Refuse(ScriptNode node, string message, string help)
    {
        context.Report(node.Span, message, help);
        return null;
    }
}
