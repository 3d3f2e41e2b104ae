using Bellows.Compiler.Templates;
using Bellows.Syntax.Scripts;

namespace Bellows.Compiler.Api;

/// <summary>Brings into a module what template transforms written in JavaScript made of it.</summary>
/// <param name="texts">Each template's new text, in source order.</param>
/// <param name="names">The variables that <paramref name="prelude"/> declares.</param>
/// <param name="prelude">Imports and statements to run before the module's own code.</param>
internal sealed class JavaScriptTransforms(string[] texts, string[] names, string prelude) : ITemplateTransform
{
    private int _count;

    public EmbeddedTemplate Rewrite(EmbeddedTemplate template) => _count++ < texts.Length ? template with { Text = texts[_count - 1] } : template;

    public void Apply(TemplateJob job)
    {
        Array.ForEach(names, job.Scope.Declare);
        if (_count > 1 || prelude == "")
        {
            return;
        }

        var script = job.Module.Script;
        Array.ForEach(names, name => script.UniqueName(name));
        var lastImport = script.Program.Body.TakeWhile(statement => statement is ImportDeclaration).LastOrDefault();
        job.Module.Edits.InsertFirst(lastImport?.End ?? script.Program.FirstChild?.Start ?? 0, lastImport is null ? prelude + "\n" : "\n" + prelude);
    }
}
