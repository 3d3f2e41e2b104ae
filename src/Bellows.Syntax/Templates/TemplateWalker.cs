namespace Bellows.Syntax.Templates;

/// <summary>Visits a tree in Glimmer's order, and knows which block params are in scope at each node.</summary>
internal abstract class TemplateWalker
{
    private readonly List<string> _blockParams = [];

    /// <summary>Override to act on a node; call <see cref="VisitChildren"/> to go on into it.</summary>
    public virtual void Visit(TemplateNode node) => VisitChildren(node);

    protected bool IsBlockParam(string name) => _blockParams.Contains(name);

    protected void VisitChildren(TemplateNode node)
    {
        switch (node.Type)
        {
            case NodeType.Template or NodeType.Block:
                VisitContent((ContentParent)node);
                break;
            case NodeType.ElementNode:
                var element = (Element)node;
                VisitAll(element.Attributes);
                VisitAll(element.Modifiers);
                VisitContent(element);
                VisitAll(element.Comments);
                break;
            case NodeType.AttrNode:
                Visit(((AttributeNode)node).Value);
                break;
            case NodeType.ConcatStatement:
                VisitAll(((Concat)node).Parts);
                break;
            case NodeType.HashPair:
                Visit(((HashPair)node).Value);
                break;
            case NodeType.MustacheStatement or NodeType.SubExpression or NodeType.ElementModifierStatement:
                VisitCall((CallNode)node);
                break;
            case NodeType.BlockStatement:
                var block = (BlockStatement)node;
                VisitCall(block);
                Visit(block.Program);
                if (block.Inverse is not null)
                {
                    Visit(block.Inverse);
                }

                break;
        }
    }

    private void VisitCall(CallNode call)
    {
        Visit(call.Callee);
        VisitAll(call.Params);
        VisitAll(call.Hash);
    }

    private void VisitContent(ContentParent parent)
    {
        var outer = _blockParams.Count;
        foreach (var param in parent.BlockParams)
        {
            _blockParams.Add(param.Name);
        }

        VisitAll(parent.Children);
        _blockParams.RemoveRange(outer, _blockParams.Count - outer);
    }

    private void VisitAll(TemplateNode[] nodes)
    {
        foreach (var node in nodes)
        {
            Visit(node);
        }
    }
}
