using Bellows.Text;

namespace Bellows.Syntax.Templates;

internal enum SegmentKind : byte
{
    Content,
    Mustache,
    Comment,
    OpenBlock,

    /// <summary>Starts a branch: plain, or chained when it has a statement of its own.</summary>
    Else,
    CloseBlock,
}

/// <summary>A mustache tag, or the text between two.</summary>
internal struct Segment
{
    public SegmentKind Kind;
    public TextSpan Span;

    /// <summary>What white-space control leaves of content.</summary>
    public TextSpan Kept;
    public Strip Strip;
    public TemplateNode? Node;

    /// <summary>The index of the block's next <c>else</c> or closing tag.</summary>
    public int Next;

    /// <summary>Opened with <c>{{^name}}</c>, so that its branches trade places.</summary>
    public bool IsInverted;

    /// <summary>Why Glimmer refuses this valid Handlebars, which does not matter inside an HTML comment.</summary>
    public Diagnostic? Refusal;
}
