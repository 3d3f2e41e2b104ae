using Bellows.Syntax.Scripts;

namespace Bellows.Scaffolding.Publishing;

internal static class ModuleExports
{
    public static bool HasDefault(Script script) => script.Program.Body.Any(statement => statement switch
    {
        ExportDefaultDeclaration => true,
        ExportListDeclaration { IsTypeOnly: false } list => list.Specifiers.Any(specifier => specifier is { ExportedName: "default", IsTypeOnly: false }),
        _ => (statement is ExpressionStatement { Expression: var expression } ? expression : statement).Unwrapped is TemplateTag,
    });
}
