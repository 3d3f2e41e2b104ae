using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>Nests nodes as their tags open and close, and keeps the first error.</summary>
internal sealed class TreeBuilder
{
    private readonly NodeStack<TemplateNode> _children = new();
    private readonly List<(ContentParent Node, int Mark)> _open = [];

    public Diagnostic? Error { get; private set; }

    public void Begin(Template template)
    {
        Error = null;
        _open.Add((template, 0));
    }

    public Diagnostic? End()
    {
        if (Error is null && ExpectNoOpenElement())
        {
            Pop();
        }

        _open.Clear();
        _children.Clear();
        return Error;
    }

    public bool Fail(TextSpan span, string message, string? help = null) => Fail(new Diagnostic(span, message, help));

    public bool Fail(Diagnostic error)
    {
        Error ??= error;
        return false;
    }

    public void Add(TemplateNode node) => _children.Push(node);

    public void OpenElement(Element element)
    {
        element.Span = element.OpenTag;
        Add(element);
        if (!element.IsSelfClosing && !Element.IsVoidTag(element.Tag))
        {
            Push(element);
        }
    }

    public void CloseElement(ReadOnlySpan<char> tag, TextSpan closeTag)
    {
        if (_open[^1].Node is Element element && tag.SequenceEqual(element.Tag))
        {
            element.CloseTag = closeTag;
            element.Span = new TextSpan(element.Span.Start, closeTag.End);
            Pop();
        }
        else if (Element.IsVoidTag(tag.ToString()))
        {
            Fail(closeTag, $"`<{tag}>` is a void element and has no closing tag", "remove it");
        }
        else if (_open[^1].Node is Element other)
        {
            Fail(closeTag, $"This closes `<{tag}>`, but the open element is `<{other.Tag}>`", $"close it first with </{other.Tag}>");
        }
        else
        {
            Fail(closeTag, $"There is no open `<{tag}>` to close here", "an element must open and close in the same block");
        }
    }

    public void OpenBlock(in Segment tag)
    {
        var block = (BlockStatement)tag.Node!;
        (block.OpenTag, block.OpenStrip) = (tag.Span, tag.Strip);
        Add(block);
        if (tag.IsInverted)
        {
            block.Inverse = new Block();
            block.Program.BlockParams = [];
        }

        OpenBranch(block, block.Inverse ?? block.Program, tag.Span.End);
    }

    public void OpenElse(in Segment tag)
    {
        if (CloseBranch(tag.Span.Start) is not { } block)
        {
            return;
        }

        (block.ElseTag, block.InverseStrip) = (tag.Span, tag.Strip);
        var branch = block.Inverse is null ? block.Inverse = new Block { IsChained = tag.Node is not null } : block.Program;
        OpenBranch(block, branch, branch.IsChained ? tag.Span.Start : tag.Span.End);
        if (branch.IsChained)
        {
            OpenBlock(tag);
        }
    }

    public void CloseBlock(in Segment tag)
    {
        while (CloseBranch(tag.Span.Start) is { } block)
        {
            block.CloseStrip = tag.Strip;
            block.Span = new TextSpan(block.Span.Start, block.IsChained ? tag.Span.Start : tag.Span.End);
            if (!block.IsChained)
            {
                block.CloseTag = tag.Span;
                return;
            }
        }
    }

    private void OpenBranch(BlockStatement block, Block branch, int start)
    {
        (branch.Parent, branch.Span) = (block, TextSpan.At(start));
        Push(branch);
    }

    private BlockStatement? CloseBranch(int end)
    {
        if (!ExpectNoOpenElement())
        {
            return null;
        }

        var branch = Pop();
        branch.Span = new TextSpan(branch.Span.Start, end);
        return (BlockStatement)branch.Parent!;
    }

    private bool ExpectNoOpenElement() =>
        _open[^1].Node is not Element element || Fail(element.OpenTag, $"`<{element.Tag}>` is never closed", $"add </{element.Tag}>, in the same block");

    private void Push(ContentParent node)
    {
        _open.Add((node, _children.Count));
        if (_open.Count > Limits.MaxNesting)
        {
            Fail(Limits.TooDeep(node.Span.Start));
        }
        else if (node.BlockParams.Length > Limits.MaxBlockParams)
        {
            Fail(node.BlockParams[Limits.MaxBlockParams].Span, $"This block has too many params; the limit is {Limits.MaxBlockParams}", "yield a hash");
        }
    }

    private ContentParent Pop()
    {
        var (node, mark) = _open[^1];
        _open.RemoveAt(_open.Count - 1);
        node.Children = _children.PopFrom(mark, node);
        return node;
    }
}
