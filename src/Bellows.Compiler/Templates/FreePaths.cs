using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Compiler.Templates;

/// <summary>What a name may mean, by where it stands.</summary>
internal enum PathPosition
{
    /// <summary>An argument, or a path with a tail: only a property.</summary>
    Value,

    /// <summary><c>@name={{path}}</c>.</summary>
    NamedArgument,

    /// <summary>In an attribute: a helper or a property.</summary>
    Attribute,

    /// <summary>Among content: a component, a helper or a property.</summary>
    Content,
}

/// <summary>A name that may be a property written without <c>this</c>. The node is a path, or an element whose tag is one.</summary>
internal readonly record struct FreePath(TemplateNode Node, string Head, TextSpan Span, PathPosition Position);

/// <summary>Finds the names of a loose template to which Ember's property fallback applied.</summary>
internal sealed class FreePaths : TemplateWalker
{
    private readonly List<FreePath> _found = [];

    public static List<FreePath> In(Template template)
    {
        var walker = new FreePaths();
        walker.Visit(template);
        return walker._found;
    }

    public override void Visit(TemplateNode node)
    {
        if (node is Element element && element.Tag.Split('.') is [not ("this" or ['@' or ':', ..]) and var head, _, ..] && !IsBlockParam(head))
        {
            _found.Add(new FreePath(node, head, element.TagSpan, PathPosition.Value));
        }
        else if (node is PathExpression { HeadKind: HeadKind.Variable, Head: not ("hasBlock" or "hasBlockParams") } path && !IsBlockParam(path.Head) && PositionOf(path) is { } position)
        {
            _found.Add(new FreePath(node, path.Head, path.Span, position));
        }

        VisitChildren(node);
    }

    private static PathPosition? PositionOf(PathExpression path) =>
        !path.IsBare || path.Parent is not CallNode call || call.Callee != path ? PathPosition.Value
        : call is not Mustache { HasArguments: false } || path.Head.AsSpan().ContainsAny("/@$:") ? null
        : call.Parent is AttributeNode { Name: ['@', ..] } ? (path.Head is "has-block" or "has-block-params" or "unique-id" ? null : PathPosition.NamedArgument)
        : path.Head is "yield" or "outlet" or "debugger" or "has-block" or "has-block-params" or "unique-id" ? null
        : call.Parent is AttributeNode or Concat ? PathPosition.Attribute
        : path.Head is "input" or "textarea" ? null : PathPosition.Content;

    /// <summary>Puts text before the path, and before its repetition in a closing tag.</summary>
    public static void Prefix(FreePath path, string prefix, TextEdits edits)
    {
        edits.Insert(path.Span.Start, prefix);
        var closeTag = path.Node is Element element ? element.CloseTag : path.Node.Parent is BlockStatement block && block.Callee == path.Node ? block.CloseTag : default;
        if (!closeTag.IsEmpty)
        {
            edits.Insert(closeTag.End - closeTag.Of(edits.Original).TrimStart("<{~/ \t\r\n").Length, prefix);
        }
    }
}
