using Bellows.Syntax.Scripts;

namespace Bellows.Codemods.Migration;

/// <summary>Puts the Bellows plugin in the place of Embroider's and Babel's.</summary>
internal static class ViteConfig
{
    private const string Embroider = "@embroider/vite";
    private const string Babel = "@rollup/plugin-babel";

    public static Outcome Migrate(SourceFile file)
    {
        var editor = new ScriptEditor(ScriptParser.Parse(file.Text, ScriptOptions.ForPath(file.Path)), file.NewLine);
        if (editor.Script.Error is { } error)
        {
            return Outcome.Fail(file, error);
        }

        var imports = editor.Script.ImportsFrom(Embroider).Concat(editor.Script.ImportsFrom(Babel)).ToList();
        var uses = imports.SelectMany(binding => binding.References).OrderBy(use => use.Start).ToList();
        var calls = uses.Select(use => use.Parent).OfType<CallExpression>().Where(IsPlainPlugin).ToList();
        var stranger = uses.Find(use => !calls.Exists(call => call.Span.Contains(use.Span)));
        if (stranger is not null || calls.DistinctBy(call => call.Parent).Count() != 1)
        {
            return editor.Script.ImportsFrom("ember-bellows/vite").Any() ? new Outcome()
                : Outcome.Skip(file.At(stranger?.Start ?? 0, "The plugins are set up in a way that cannot be followed; the bellows command reads this config as it is"));
        }

        editor.Edits.Replace(calls[0].Span, editor.Import("ember-bellows/vite", "bellows", "bellows"), "()");
        calls.Skip(1).ToList().ForEach(call => editor.RemoveLine(call.Span));
        editor.RemoveImports(imports.ConvertAll(binding => binding.Import!));
        return new Outcome().With(file, editor.Finish());
    }

    /// <summary>A plugin that stands in the list with no settings beyond the blueprint's.</summary>
    private static bool IsPlainPlugin(CallExpression call) => call is { Parent: ArrayExpression { Parent: Property { Name: "plugins" } }, Callee: Identifier { Binding: { } plugin } } && (plugin.Module, call.Arguments) switch
    {
        (Embroider, []) => plugin.ImportedName is "ember" or "classicEmberSupport",
        (Babel, [ObjectExpression options]) => Array.TrueForAll(options.Properties, option => option is Property { Name: "babelHelpers" } or Property { Name: "extensions", Value: Identifier { Binding.Module: Embroider } }),
        _ => false,
    };
}
