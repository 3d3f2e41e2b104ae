using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Compiler.WireFormat;

internal sealed record WireOptions(EmberVersion Ember, bool IsProduction, bool IsStrict, TemplateScope Scope, string? ModuleName = null)
{
    /// <summary>Whether Ember's compiler would make its development-time checks.</summary>
    public bool IsChecked => !IsProduction || !Ember.HasProductionCompiler;
}

/// <summary>A template's block, as JSON, and the scope's names in the order that it refers to them.</summary>
internal sealed record WireTemplate(string Block, IReadOnlyList<string> LexicalNames);

/// <summary>What the passes over one template share.</summary>
internal sealed class WireContext(Template template, WireOptions options)
{
    public Template Template { get; } = template;

    public WireOptions Options { get; } = options;

    public SymbolTable Symbols { get; } = new();

    public Diagnostic? Error { get; private set; }

    public void Fail(TemplateNode node, string message, string? help = null) => Fail(node.Span, message, help);

    public void Fail(TextSpan span, string message, string? help = null) => Error ??= new Diagnostic(span, message, help);

    public void FailOutOfScope(TextSpan span, string name)
    {
        if (Error is not null)
        {
            return;
        }

        var scope = Options.Scope;
        var help = scope.HelpFor(name)
            ?? (Keywords.ModuleOfBuiltIn(name) is { } module ? $"add  import {{ {name} }} from '{module}';" : null)
            ?? (Suggestions.Closest(name, scope.NamesToSuggest().Concat(Symbols.Names)) is { } closest ? $"did you mean `{closest}`?" : null)
            ?? (char.IsAsciiLetterUpper(name[0]) && !name.Contains(':')
                ? $"add  import {name} from './{ComponentNames.FromTag(name)}';"
                : $"import or declare it, or write `this.{name}` or `@{name}`");
        Fail(new TextSpan(span.Start, Math.Min(span.End, span.Start + name.Length)), $"`{name}` is not in scope", help);
    }
}

internal static class WireCompiler
{
    /// <summary>Takes a tree parsed in <see cref="ParseMode.Rendered"/>, and uses it up.</summary>
    public static WireTemplate? Compile(Template template, WireOptions options, out Diagnostic? error)
    {
        var context = new WireContext(template, options);
        new EmberTransforms(context).Visit(template);
        if (context.Error is null)
        {
            new SymbolBinder(context).BindContent(template);
        }

        var block = context.Error is null ? new StatementEncoder(context).EncodeTemplate() : null;
        error = context.Error;
        return error is null ? new WireTemplate(block!, context.Symbols.LexicalNames) : null;
    }
}
