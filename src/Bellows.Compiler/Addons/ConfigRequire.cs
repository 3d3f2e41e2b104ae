using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Addons;

/// <summary>v1 addons ask the AMD loader for the app's config, by a name that they put together. A Vite app has no loader, so this answers.</summary>
internal static class ConfigRequire
{
    public const string Suffix = "/config/environment";

    /// <param name="name">The config module's name in the app.</param>
    /// <param name="module">The specifier that reaches it.</param>
    public static void Run(ScriptContext context, string name, string module)
    {
        foreach (var loader in context.Script.Globals.GetValueOrDefault("require") ?? [])
        {
            if (loader.Parent is CallExpression { Arguments: [not Literal and var argument] } call && call.Callee == loader)
            {
                var config = context.Imports.AddNamespace(module, "appConfig");
                context.ReplaceInParentheses(call, $"((name) => name === {JsonText.Quote(name)} ? {config} : window.require(name))(", argument.Span, ")");
            }
        }
    }
}
