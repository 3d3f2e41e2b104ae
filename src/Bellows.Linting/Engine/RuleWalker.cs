using System.Numerics;
using System.Runtime.CompilerServices;
using Bellows.Linting.Directives;

namespace Bellows.Linting.Engine;

/// <summary>Runs every rule in one pass over a template, each on the nodes that cue it.</summary>
/// <remarks>It goes in the order of <see cref="TemplateWalker"/>, with a method for each kind of node, since a jump on every node's type is hard to predict.</remarks>
internal sealed class RuleWalker(RuleSet rules, RuleContext context, DirectiveMap? directives)
{
    public void Visit(Template template)
    {
        VisitAll(template.Children);
        Run(rules.Templates, 0, template, template.Span.End);
    }

    private static ReadOnlySpan<char> HeadOf(TemplateNode node) => (node as PathExpression)?.Head ?? " ";

    private void VisitAll(TemplateNode[] nodes)
    {
        foreach (var node in nodes)
        {
            Visit(node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit(TemplateNode node)
    {
        if (node is TextNode text)
        {
            Run(rules.Texts, text.Span.Of(context.Text).ContainsAnyExcept(' ', '\n') ? rules.Texts.Cued : 0, text, node.Span.Start);
        }
        else if (node is PathExpression path)
        {
            Run(rules.Paths, CuedBy(path), path, node.Span.Start);
        }
        else
        {
            VisitOther(node);
        }
    }

    private void VisitOther(TemplateNode node)
    {
        switch (node.Type)
        {
            case NodeType.ElementNode:
                Visit((Element)node);
                break;
            case NodeType.MustacheStatement or NodeType.SubExpression or NodeType.ElementModifierStatement:
                Visit((CallNode)node, node is Mustache { IsTrusting: true } ? Forms.Unusual : Forms.None);
                break;
            case NodeType.BlockStatement:
                var block = (BlockStatement)node;
                Visit(block, block.Inverse is null ? Forms.None : Forms.Branching);
                VisitBranch(block.Program);
                VisitBranch(block.Inverse);
                break;
            case NodeType.ConcatStatement:
                VisitAll(((Concat)node).Parts);
                break;
            case NodeType.StringLiteral:
                Run(rules.Strings, 0, (StringLiteral)node, node.Span.Start);
                break;
            case NodeType.CommentStatement:
                Run(rules.HtmlComments, 0, (HtmlComment)node, node.Span.Start);
                break;
            case NodeType.MustacheCommentStatement:
                Run(rules.MustacheComments, 0, (MustacheComment)node, node.Span.Start);
                break;
        }
    }

    private void VisitBranch(Block? branch)
    {
        if (branch is not null)
        {
            VisitAll(branch.Children);
            Run(rules.Blocks, 0, branch, branch.Span.End);
        }
    }

    private void Visit(Element element)
    {
        var forms = (element.BlockParams.Length > 0 ? Forms.Yielding : 0)
            | (context.IsStrict && !char.IsAsciiLetterLower(element.Tag[0]) ? Forms.Imported : 0)
            | (element.Attributes.Length > 1 ? Forms.SeveralAttributes : 0);
        var cued = rules.Elements.ByName[element.Tag] | rules.Elements.ByForms[(int)forms];
        foreach (var attribute in element.Attributes)
        {
            cued |= rules.Elements.ByPart[attribute.Name];
        }

        Run(rules.Elements, cued, element, element.Span.Start);
        foreach (var attribute in element.Attributes)
        {
            Run(rules.Attributes, CuedBy(attribute), attribute, attribute.Span.Start);
            Visit(attribute.Value);
        }

        VisitAll(element.Modifiers);
        VisitAll(element.Children);
        VisitAll(element.Comments);
    }

    private void Visit(CallNode call, Forms forms)
    {
        forms |= (call.Callee is PathExpression ? 0 : Forms.Unusual)
            | (call.Params.Length == 0 && call.Parent?.Type is NodeType.Template or NodeType.Block or NodeType.ElementNode ? Forms.Invoking : 0)
            | (call.Hash.Length > 1 ? Forms.SeveralKeys : 0);
        var cued = rules.Calls.ByName[HeadOf(call.Callee)] | rules.Calls.ByForms[(int)forms];
        foreach (var param in call.Params)
        {
            cued |= rules.Calls.ByValue[HeadOf(param)];
        }

        foreach (var pair in call.Hash)
        {
            cued |= rules.Calls.ByPart[pair.Key] | rules.Calls.ByValue[HeadOf(pair.Value)];
        }

        Run(rules.Calls, cued, call, call.Span.Start);
        Visit(call.Callee);
        VisitAll(call.Params);
        foreach (var pair in call.Hash)
        {
            Visit(pair.Value);
        }
    }

    private ulong CuedBy(AttributeNode attribute) => rules.Attributes.ByName[attribute.Name] | attribute.Value switch
    {
        TextNode { Value.IsEmpty: false } text => rules.Attributes.ByValue[text.Value.Span] | rules.Attributes.ByForms[attribute.Quote == '\0' ? (int)Forms.Unquoted : 0],
        TextNode => rules.Attributes.ByForms[(int)Forms.Unquoted],
        Mustache mustache => rules.Attributes.ByValue[HeadOf(mustache.Callee)],
        _ => 0,
    };

    private ulong CuedBy(PathExpression path)
    {
        var cued = rules.Paths.ByName[path.Head];
        foreach (var name in path.Tail)
        {
            cued |= rules.Paths.ByName[name];
        }

        return cued;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run<T>(Checkers<T> checkers, ulong cued, T node, int offset)
        where T : TemplateNode
    {
        if ((cued | checkers.Always) != 0 || directives is not null)
        {
            RunCued(checkers, cued, node, offset);
        }
    }

    private void RunCued<T>(Checkers<T> checkers, ulong cued, T node, int offset)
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
