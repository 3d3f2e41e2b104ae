namespace Bellows.Syntax.Scripts;

internal static class Declarations
{
    /// <summary>The names that a statement or a pattern declares.</summary>
    public static IEnumerable<Identifier> NamesOf(ScriptNode declaration)
    {
        var pending = new Stack<ScriptNode?>([declaration]);
        while (pending.TryPop(out var node))
        {
            if (node is Identifier name)
            {
                yield return name;
            }

            ScriptNode?[] parts = node switch
            {
                VariableDeclaration variables => variables.Declarations,
                TypeDeclaration type => type.Names,
                ObjectPattern pattern => pattern.Properties,
                ArrayPattern pattern => pattern.Elements,
                Property property => [property.Value],
                FunctionNode function => [function.Id],
                ClassNode type => [type.Id],
                VariableDeclarator or AssignmentPattern or RestElement or ParameterProperty => [node.FirstChild],
                EnumDeclaration or NamespaceDeclaration or ImportEqualsDeclaration or ExportDeclaration => [node.FirstChild],
                _ => [],
            };
            for (var i = parts.Length - 1; i >= 0; i--)
            {
                pending.Push(parts[i]);
            }
        }
    }
}
