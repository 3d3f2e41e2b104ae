using Bellows.Syntax.Styles;
using Bellows.Workspace.Files;
using Bellows.Workspace.Styles;

namespace Bellows.Linting.Rules;

/// <summary>
/// A name that a CSS module lacks is undefined, and the element goes unstyled. Checks <c>styles.name</c>, <c>(get styles "name")</c>
/// and <c>(local styles "name")</c>, where <c>styles</c> is imported by a relative path, or is a field like <c>styles = styles</c> of the template's class.
/// </summary>
[Rule("no-unknown-css-module-class")]
[Example("import styles from './card.module.css';\n<template><p class={{styles.titel}}></p></template>", "import styles from './card.module.css';\n<template><p class={{styles.title}}></p></template>",
    File = "app/components/card.gjs", Beside = ["card.module.css", ".title { font-weight: bold; }"])]
internal sealed class NoUnknownCssModuleClass : Rule, IChecks<PathExpression>
{
    public void Check(PathExpression node, RuleContext context)
    {
        var isField = node is { HeadKind: HeadKind.This, Tail.Length: > 0 };
        var imported = isField ? ModuleInField(node, context) : node.DeclarerOf(node.Head) is null && context.Site.Script?.ImportOf(node.Head) is (var from, "default" or "*") ? from : null;
        if (imported is not (['.', ..] module) || !StyleSettings.IsStyleSheet(module))
        {
            return;
        }

        var known = context.File.State<Known>().Modules;
        if (!known.TryGetValue(module, out var names))
        {
            var sheet = ProjectStyles.ReadSheet(DiskView.Join(DiskView.ParentOf(context.FullPath)!, module));
            known[module] = names = sheet is null ? null : new CssModuleNames(sheet, context.ReadStyleSettings()?.AreModulesLocal ?? true);
        }

        if (names is null or { IsOpen: true })
        {
            return;
        }

        if (node.Tail.AsSpan(isField ? 1 : 0) is [var first, ..])
        {
            CheckName(node, first);
        }
        else if (node.Parent is CallNode { Name: "local" or "get", Params: [var styles, .. var rest] } && styles == node)
        {
            Array.ForEach(rest, CheckArgument);
        }

        void CheckArgument(TemplateNode argument)
        {
            if (argument is StringLiteral { Value.Length: > 0 } literal)
            {
                CheckName(literal, literal.Value);
            }
            else if (argument is SubExpression { Name: "if" or "unless" or "array", Params.Length: > 0 } call)
            {
                Array.ForEach(call.Name == "array" ? call.Params : call.Params[1..], CheckArgument);
            }
        }

        void CheckName(TemplateNode place, string name)
        {
            if (!names.Declared.Contains(name) && !names.Incidental.Contains(name) && name != "default")
            {
                var close = context.File.State<Known>().SuggestionsLeft-- > 0 ? Suggestions.Closest(name, names.Declared) : null;
                context.Report(place, $"`{module}` has no class `{name}`. {(close is null ? "Add it there, or remove this." : $"Did you mean `{close}`?")}");
            }
        }
    }

    private static string? ModuleInField(PathExpression path, RuleContext context)
    {
        var known = context.File.State<Known>();
        known.Fields ??= ProjectStyles.ImportingFieldsOf(context);
        return known.Fields[path.Tail[0]].LastOrDefault(entry => !context.Site.IsEmbedded || entry.ClassBody.Contains(context.Site.Span)).Module;
    }

    private sealed class Known
    {
        public Dictionary<string, CssModuleNames?> Modules { get; } = [];

        public ILookup<string, (TextSpan ClassBody, string Module)>? Fields { get; set; }

        /// <summary>A suggestion compares a name with all others, so only a file's first findings get one.</summary>
        public int SuggestionsLeft { get; set; } = 20;
    }
}
