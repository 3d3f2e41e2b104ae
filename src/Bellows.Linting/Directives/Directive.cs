namespace Bellows.Linting.Directives;

/// <summary>A <c>template-lint-*</c> comment. With no <paramref name="Names"/> it is about every rule.</summary>
internal sealed record Directive(MustacheComment Comment, TextSpan Reach, string[] Names)
{
    public bool IsOff { get; init; }

    /// <summary>The rule as a <c>configure</c> comment sets it up.</summary>
    public ActiveRule? Replacement { get; init; }

    /// <summary>The rules that would have reported without this comment.</summary>
    public HashSet<string> UsedBy { get; } = [];

    /// <summary>
    /// In a tag: that tag, or with <c>-tree</c> the whole element. In an element: the rest of its content.
    /// Elsewhere the rest of the template, even from inside a block, because existing templates rely on that.
    /// </summary>
    public static TextSpan ReachOf(MustacheComment comment, bool isTree, Template template) => comment.Parent switch
    {
        Element element when element.OpenTag.Contains(comment.Span) => isTree ? element.Span : element.OpenTag,
        Element element => new TextSpan(comment.Span.End, element.Span.End),
        _ => new TextSpan(comment.Span.End, template.Span.End + 1),
    };
}
