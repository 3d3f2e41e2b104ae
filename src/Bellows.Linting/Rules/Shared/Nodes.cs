namespace Bellows.Linting.Rules;

/// <summary>Questions about the tree that many rules ask.</summary>
internal static class Nodes
{
    extension(TemplateNode node)
    {
        public Element? ParentElement
        {
            get
            {
                var parent = node.Parent;
                while (parent is not (null or Element))
                {
                    parent = parent.Parent;
                }

                return (Element?)parent;
            }
        }

        /// <summary>The attribute whose value holds this text or mustache.</summary>
        public AttributeNode? EnclosingAttribute => (node.Parent is Concat concat ? concat.Parent : node.Parent) as AttributeNode;

        /// <summary>The value of a string literal.</summary>
        public string? StringValue => (node as StringLiteral)?.Value;

        /// <summary>A path's name or a string's value.</summary>
        public string? NameOrString => (node as PathExpression)?.Original ?? node.StringValue;

        public bool IsBlankText => node is TextNode text && text.Value.Span.IsWhiteSpace();

        /// <summary>An element's children, or both branches of a block.</summary>
        public TemplateNode[] Content => node switch
        {
            ContentParent parent => parent.Children,
            BlockStatement { Inverse: { } inverse } block => [.. block.Program.Children, .. inverse.Children],
            BlockStatement block => block.Program.Children,
            _ => [],
        };

        /// <summary>White space here is shown as written.</summary>
        public bool IsPreformatted => node.Closest(element => element.Tag is "pre" or "textarea") is not null;

        /// <summary>The nearest element around this node that passes the test.</summary>
        public Element? Closest(Predicate<Element> test)
        {
            var element = node.ParentElement;
            while (element is not null && !test(element))
            {
                element = element.ParentElement;
            }

            return element;
        }

        /// <summary>Whether this node, or any node in it, passes the test.</summary>
        public bool Any(Predicate<TemplateNode> test)
        {
            var search = new Search(test);
            search.Visit(node);
            return search.Found;
        }
    }

    extension(CallNode call)
    {
        public TemplateNode? FirstParam => call.Params.Length > 0 ? call.Params[0] : null;

        public bool IsStatement => call.Type is NodeType.MustacheStatement or NodeType.BlockStatement;

        public bool IsControlFlow => call is BlockStatement { Name: "if" or "unless" or "each" or "each-in" or "let" or "with" };

        /// <summary>From the callee to the last argument.</summary>
        public TextSpan Inside => new(call.Callee.Span.Start, (call.Hash.LastOrDefault() ?? call.Params.LastOrDefault() ?? call.Callee).Span.End);
    }

    extension(PathExpression path)
    {
        public bool IsCallee => path.Parent is CallNode call && call.Callee == path;

        /// <summary>The first name after any <c>this.</c> or <c>@</c>.</summary>
        public ReadOnlySpan<char> FirstName => path.HeadKind switch
        {
            HeadKind.This => path.Tail.Length > 0 ? path.Tail[0] : "",
            HeadKind.Argument => path.Head.AsSpan(1),
            _ => path.Head,
        };

        /// <summary>Has more than one name after any <c>this.</c>.</summary>
        public bool IsDeep => path.Tail.Length > (path.HeadKind == HeadKind.This ? 1 : 0);
    }

    private sealed class Search(Predicate<TemplateNode> test) : TemplateWalker
    {
        public bool Found { get; private set; }

        public override void Visit(TemplateNode node)
        {
            if (!(Found = Found || test(node)))
            {
                VisitChildren(node);
            }
        }
    }
}
