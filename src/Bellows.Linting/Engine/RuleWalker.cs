using Bellows.Linting.Directives;

namespace Bellows.Linting.Engine;

/// <summary>Runs every rule in one pass over a template.</summary>
internal sealed class RuleWalker(RuleSet rules, RuleContext context, DirectiveMap? directives) : TemplateWalker
{
    public override void Visit(TemplateNode node)
    {
        switch (node.Type)
        {
            case NodeType.TextNode:
                Run(rules.Texts, (TextNode)node, node.Span.Start);
                return;
            case NodeType.PathExpression:
                Run(rules.Paths, (PathExpression)node, node.Span.Start);
                return;
            case NodeType.StringLiteral:
                Run(rules.Strings, (StringLiteral)node, node.Span.Start);
                return;
            case NodeType.CommentStatement:
                Run(rules.HtmlComments, (HtmlComment)node, node.Span.Start);
                return;
            case NodeType.MustacheCommentStatement:
                Run(rules.MustacheComments, (MustacheComment)node, node.Span.Start);
                return;
            case NodeType.Template:
                VisitChildren(node);
                Run(rules.Templates, (Template)node, node.Span.End);
                return;
            case NodeType.Block:
                VisitChildren(node);
                Run(rules.Blocks, (Block)node, node.Span.End);
                return;
            case NodeType.ElementNode:
                Run(rules.Elements, (Element)node, node.Span.Start);
                break;
            case NodeType.AttrNode:
                Run(rules.Attributes, (AttributeNode)node, node.Span.Start);
                break;
            case NodeType.MustacheStatement or NodeType.BlockStatement or NodeType.SubExpression or NodeType.ElementModifierStatement:
                Run(rules.Calls, (CallNode)node, node.Span.Start);
                break;
        }

        VisitChildren(node);
    }

    private void Run<T>(Checker<T>[] checkers, T node, int offset)
        where T : TemplateNode
    {
        if (directives?.At(offset) is not { } inForce)
        {
            foreach (var (slot, check) in checkers)
            {
                context.Slot = slot;
                check(node, context);
            }

            return;
        }

        foreach (var (slot, check) in checkers)
        {
            (context.Slot, context.Directive) = (slot, inForce[slot]);
            if (context.Directive?.Replacement?.Rule is IChecks<T> configured)
            {
                configured.Check(node, context);
            }
            else if (context.Directive is not { IsOff: true } || directives.TracksUse)
            {
                check(node, context);
            }
        }

        context.Directive = null;
    }
}
