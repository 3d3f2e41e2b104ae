using System.Text;
using Bellows.Syntax.Styles;
using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Compiler.ScopedStyles;

/// <summary>The CSS in a template's <c>style</c> element.</summary>
internal sealed class StyleElement
{
    /// <summary>Stands in the CSS for a bound value. It is a noncharacter, which reads as part of a name.</summary>
    public const char Hole = '\uFDD0';

    /// <summary>Stands where one text node ends and another starts. It is white space that rewriting keeps.</summary>
    private const char Seam = '\f';

    /// <summary>The seam after a bound value, which must not split a name.</summary>
    private const char SeamInName = '\uFDD1';

    public const string BoundValueMessage = "Scoped CSS is extracted at build time, so it cannot hold a bound value";

    public const string BoundValueHelp = "set a custom property on an element, like style=\"--color: {{@color}}\", and read it here with var(--color)";

    private readonly string _source;
    private readonly List<(TextNode Node, int Start)> _texts = [];

    // Places are mostly asked for in order, so each search goes on from the last.
    private (TextNode? Node, int Offset, int At) _lastLocated;

    public StyleElement(Element element, string source)
    {
        (Element, _source) = (element, source);
        var css = new StringBuilder();
        Read(element.Children, css);
        Language = (element.FindAttribute("lang")?.Value as TextNode)?.Chars is { Length: > 0 } language and not ("css" or "postcss" or "pcss") ? language : null;
        Sheet = CssParser.Parse(css.ToString(), Language is not null ? CssSyntax.Scss : Bound.Count > 0 ? CssSyntax.Partial : CssSyntax.Css);
    }

    public Element Element { get; }

    /// <summary>The preprocessor's file extension; null for CSS.</summary>
    public string? Language { get; }

    public StyleSheet Sheet { get; }

    /// <summary>The mustaches and blocks inside it.</summary>
    public List<TemplateNode> Bound { get; } = [];

    /// <summary>Whether the CSS stays in the element. Inside a block it must, since it applies only while that is rendered.</summary>
    public bool IsInline => Language is null && (Element.FindAttribute("inline") is not null || IsInBlock(Element));

    /// <summary>Whether a preprocessor may write selectors that the source does not show.</summary>
    public bool IsOpen => Language is not null && (Language != "scss" || Sheet.Error is not null
        || Array.Exists(["#{", "@include", "@use", "@import", "@forward", "@at-root"], word => Sheet.Text.Contains(word, StringComparison.Ordinal)));

    public static bool IsScoped(Element element, bool byDefault) =>
        element.Tag == "style" && (element.FindAttribute("scoped") is not null || (byDefault && element.FindAttribute("global") is null));

    /// <summary>From an offset in the CSS to one in the template.</summary>
    public int Locate(int offset)
    {
        var found = _texts.BinarySearch((null!, offset), Comparer<(TextNode Node, int Start)>.Create((a, b) => a.Start - b.Start));
        if (found == ~0)
        {
            return Element.OpenTag.End;
        }

        // The node's value has no carriage returns.
        var (node, start) = _texts[found < 0 ? ~found - 1 : found];
        var (at, left) = _lastLocated.Node == node && _lastLocated.Offset <= offset ? (_lastLocated.At, offset - _lastLocated.Offset) : (node.Span.Start, offset - start);
        for (; left > 0 && at < node.Span.End; left--)
        {
            at += _source.AsSpan(at) is ['\r', '\n', ..] ? 2 : 1;
        }

        _lastLocated = (node, offset, at);
        return at;
    }

    public TextSpan Locate(TextSpan span) => new(Locate(span.Start), Locate(span.End));

    /// <summary>Pairs each text node with its share of the rewritten CSS.</summary>
    public IEnumerable<(TextNode Node, string Text)> Distribute(string rewritten) =>
        _texts.Select(text => text.Node).Zip(rewritten.Replace(Hole.ToString(), "", StringComparison.Ordinal).Split([Seam, SeamInName]));

    private static bool IsInBlock(TemplateNode node)
    {
        while (node.Parent is Element parent)
        {
            node = parent;
        }

        return node.Parent is Block;
    }

    private void Read(TemplateNode[] nodes, StringBuilder css)
    {
        foreach (var node in nodes)
        {
            switch (node)
            {
                case TextNode text:
                    css.Append(_texts.Count == 0 ? "" : (css is [.., Hole] ? SeamInName : Seam).ToString());
                    _texts.Add((text, css.Length));
                    css.Append(text.Chars.Replace(Seam, ' '));
                    break;
                case Mustache:
                    Bound.Add(node);
                    css.Append(Hole);
                    break;
                case BlockStatement block:
                    Bound.Add(node);
                    Read([.. block.Program.Children, .. block.Inverse?.Children ?? []], css);
                    break;
            }
        }
    }
}
