using Bellows.Text;

namespace Bellows.Syntax.Styles;

internal enum CssKind : byte
{
    Comment,
    Declaration,
    Rule,
    AtRule,
}

/// <summary>Only white space and semicolons lie between nodes, so the tree loses nothing.</summary>
/// <param name="Name">A property, or an at-rule's name without the <c>@</c>; otherwise empty.</param>
/// <param name="Value">A declaration's value, a rule's selectors or an at-rule's prelude, without white space around it.</param>
/// <param name="Children">Null without a block.</param>
internal sealed record CssNode(CssKind Kind, TextSpan Span, TextSpan Name, TextSpan Value, List<CssNode>? Children = null);

/// <param name="Error">The first syntax error. The nodes then stop short of it.</param>
internal sealed record StyleSheet(string Text, List<CssNode> Nodes, Diagnostic? Error)
{
    /// <summary>Compares without case or vendor prefix.</summary>
    public bool IsNamed(CssNode node, string name)
    {
        var written = node.Name.Of(Text);
        if (written is ['-', not '-', ..] && written[1..].IndexOf('-') is >= 0 and var dash)
        {
            written = written[(dash + 2)..];
        }

        return written.Equals(name, StringComparison.OrdinalIgnoreCase);
    }

    public bool IsAtRule(CssNode node, string name) => node.Kind == CssKind.AtRule && IsNamed(node, name);
}
