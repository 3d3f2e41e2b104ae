using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Templates;

/// <summary>Ember finds a template by its class's identity, which a proxy does not share. This gives the proxy the template too.</summary>
internal static class ProxiedComponents
{
    /// <param name="runtime">The module whose default export makes such a proxy.</param>
    /// <param name="isComponentFile">The default export is a component, wherever its class comes from.</param>
    public static void Run(ScriptContext context, string runtime, bool isComponentFile)
    {
        foreach (var name in context.Script.Globals.GetValueOrDefault("Proxy") ?? [])
        {
            if (name.Parent is NewExpression { Arguments: [var target, _] } creation && creation.Callee == name
                && (HasTemplate(target) || (isComponentFile && creation.Wrapped.Parent is ExportDefaultDeclaration)))
            {
                context.Edits.Replace(new TextSpan(creation.Start, name.End), context.Imports.AddDefault(runtime, "proxyComponent"));
            }
        }
    }

    private static bool HasTemplate(ScriptNode value)
    {
        var declared = value.Unwrapped is Identifier { Binding.Declaration: var declaration } ? (declaration as VariableDeclarator)?.Init?.Unwrapped ?? declaration : value.Unwrapped;
        return declared is TemplateTag || (declared is ClassNode type && Array.Exists(type.Body.Members, member => member is TemplateTag));
    }
}
