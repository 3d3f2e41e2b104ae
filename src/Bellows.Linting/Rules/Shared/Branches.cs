namespace Bellows.Linting.Rules;

internal static class Branches
{
    /// <summary>The nearest branch of a block, or the template: what renders whenever this node does.</summary>
    public static TemplateNode Around(TemplateNode node)
    {
        while (node is not (Block or Template))
        {
            node = node.Parent!;
        }

        return node;
    }
}
