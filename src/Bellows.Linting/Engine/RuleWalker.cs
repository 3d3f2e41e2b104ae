using System.Numerics;
using Bellows.Linting.Directives;

namespace Bellows.Linting.Engine;

/// <summary>Runs every rule in one pass over a template, each on the nodes that cue it.</summary>
internal sealed class RuleWalker(RuleSet rules, RuleContext context, DirectiveMap? directives) : TemplateWalker
{
    public override void Visit(TemplateNode node)
    {
        switch (node.Type)
        {
            case NodeType.TextNode:
                var text = (TextNode)node;
                Run(rules.Texts, text.Span.Of(context.Text).ContainsAnyExcept(' ', '\n') ? rules.Texts.Cued : 0, text, node.Span.Start);
                return;
            case NodeType.PathExpression:
                Run(rules.Paths, CuedBy((PathExpression)node), (PathExpression)node, node.Span.Start);
                return;
            case NodeType.StringLiteral:
                Run(rules.Strings, 0, (StringLiteral)node, node.Span.Start);
                return;
            case NodeType.CommentStatement:
                Run(rules.HtmlComments, 0, (HtmlComment)node, node.Span.Start);
                return;
            case NodeType.MustacheCommentStatement:
                Run(rules.MustacheComments, 0, (MustacheComment)node, node.Span.Start);
                return;
            case NodeType.Template:
                VisitChildren(node);
                Run(rules.Templates, 0, (Template)node, node.Span.End);
                return;
            case NodeType.Block:
                VisitChildren(node);
                Run(rules.Blocks, 0, (Block)node, node.Span.End);
                return;
            case NodeType.ElementNode:
                Run(rules.Elements, CuedBy((Element)node), (Element)node, node.Span.Start);
                break;
            case NodeType.AttrNode:
                Run(rules.Attributes, rules.Attributes.ByName[((AttributeNode)node).Name], (AttributeNode)node, node.Span.Start);
                break;
            case NodeType.MustacheStatement or NodeType.BlockStatement or NodeType.SubExpression or NodeType.ElementModifierStatement:
                var call = (CallNode)node;
                Run(rules.Calls, CuedBy(call), call, node.Span.Start);
                break;
        }

        VisitChildren(node);
    }

    private ulong CuedBy(Element element)
    {
        var cued = rules.Elements.ByName[element.Tag];
        foreach (var attribute in element.Attributes)
        {
            cued |= rules.Elements.ByPart[attribute.Name];
        }

        return cued;
    }

    private ulong CuedBy(CallNode call)
    {
        var cued = call.Callee is PathExpression path ? rules.Calls.ByName[path.Head] : 0;
        foreach (var pair in call.Hash)
        {
            cued |= rules.Calls.ByPart[pair.Key];
        }

        return cued;
    }

    private ulong CuedBy(PathExpression path)
    {
        var cued = rules.Paths.ByName[path.Head];
        foreach (var name in path.Tail)
        {
            cued |= rules.Paths.ByName[name];
        }

        return cued;
    }

    private void Run<T>(Checkers<T> checkers, ulong cued, T node, int offset)
        where T : TemplateNode
    {
        // Other options may mean other cues.
        var (all, inForce) = (checkers.All, directives?.At(offset));
        for (cued |= inForce is not null && directives!.Reconfigures ? ulong.MaxValue : checkers.Always; cued != 0; cued &= cued - 1)
        {
            for (var i = BitOperations.TrailingZeroCount(cued); i < all.Length; i += Checkers<T>.BitCount)
            {
                context.Slot = all[i].Slot;
                if (inForce?[all[i].Slot] is { } directive)
                {
                    RunUnder(directive, all[i].Check, node);
                }
                else
                {
                    all[i].Check(node, context);
                }
            }
        }
    }

    private void RunUnder<T>(Directive directive, Action<T, RuleContext> check, T node)
        where T : TemplateNode
    {
        context.Directive = directive;
        if (directive.Replacement?.Rule is IChecks<T> configured)
        {
            configured.Check(node, context);
        }
        else if (!directive.IsOff || directives!.TracksUse)
        {
            check(node, context);
        }

        context.Directive = null;
    }
}
