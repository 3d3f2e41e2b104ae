namespace Bellows.Linting.Rules;

/// <summary>Content is indented one step from its element or block, and a closing tag lines up with its opening.</summary>
/// <remarks>
/// a number of spaces, <c>"tab"</c>, or an object with <c>indentation</c> and <c>ignoreComments</c>. The default is <c>indent_size</c> of
/// <c>.editorconfig</c>, else 2.
/// </remarks>
[Rule("block-indentation", Presets.Stylistic, Fixes = true)]
[Example("<div>\n<p>Hello</p>\n  </div>", "<div>\n  <p>Hello</p>\n</div>")]
internal sealed class BlockIndentation : Rule, IChecks<Element>, IChecks<CallNode>
{
    // Blocks that each open where the last one closed form a staircase, whose indentation would grow with the square of their number.
    private const int MaxColumn = 1000;

    private int _step;
    private bool _usesTabs;
    private bool _ignoresComments;

    public override void Configure(RuleOptions options)
    {
        _usesTabs = !options.IsObject && !options.IsNumber && options.Choice(null, "tab") is not null;
        (_step, _ignoresComments) = (_usesTabs ? 1 : options.Number(options.IsNumber ? null : "indentation", -1), options.Flag("ignoreComments"));
    }

    public void Check(Element node, RuleContext context) => CheckBlock(node, node.Children is [] ? default : node.CloseTag, context);

    public void Check(CallNode node, RuleContext context)
    {
        if (node is BlockStatement block)
        {
            CheckBlock(block, block.CloseTag, context);
        }
    }

    private static bool KeepsLayout(Element element) => element.Tag is "pre" or "script" or "style" or "template" or "textarea";

    private static bool FollowsContent(TemplateNode[] siblings, int index, RuleContext context)
    {
        for (var i = index - 1; i >= 0; i--)
        {
            if (siblings[i] is not TextNode { Value.Span: var text })
            {
                return context.LineOf(siblings[i].Span.End) == context.LineOf(siblings[index].Span.Start);
            }

            var lineStart = text.LastIndexOf('\n') + 1;
            if (lineStart > 0 || !text.IsWhiteSpace())
            {
                return !text[lineStart..].IsWhiteSpace();
            }
        }

        return false;
    }

    private int Step(RuleContext context) => _step >= 0 ? _step : int.TryParse(context.File.EditorSettings.GetValueOrDefault("indent_size"), out var size) && size is >= 0 and < 100 ? size : 2;

    private void CheckBlock(TemplateNode node, TextSpan closeTag, RuleContext context)
    {
        var isOneLine = !node.Span.Of(context.Text).ContainsAny('\n', '\r');
        if ((isOneLine && node.Parent is not Template) || (node is Element element && KeepsLayout(element)) || node.Closest(KeepsLayout) is not null)
        {
            return;
        }

        var (column, margin, isFirstLine) = (context.ColumnOf(node.Span.Start), context.Site.Indentation, context.IsOnFirstLine(node.Span.Start));
        if (node.Parent is Template template && (isFirstLine || (margin == 0 && !context.IsStrict) ? 0 : margin + Step(context)) is var top && column != top
            && !FollowsContent(template.Children, Array.BinarySearch(template.Children, node, Comparer<TemplateNode>.Create((a, b) => a.Span.Start - b.Span.Start)), context))
        {
            Expect(node, node.Span.Start, node.Span.Start, top, 0, context);
        }

        if (isOneLine)
        {
            return;
        }

        var start = margin > 0 && isFirstLine ? margin : column;
        var shift = context.State<Moves>().ShiftAt(node.Span.Start, context);
        var startShift = margin > 0 && isFirstLine ? 0 : shift;
        if (node is BlockStatement { Inverse: not null } block)
        {
            Expect(node, block.ElseTag.Start, block.ElseTag.Start, start, startShift, context);
        }

        if (!closeTag.IsEmpty)
        {
            var isOnLastLine = margin > 0 && context.LineOf(node.Span.End) == context.LineOf(context.Site.Span.End);
            Expect(node, node.Span.Start, closeTag.Start, isOnLastLine ? margin : column, isOnLastLine ? 0 : shift, context);
        }

        var children = node.Content;
        for (var i = 0; i < children.Length && !(_ignoresComments && children[i] is HtmlComment or MustacheComment); i++)
        {
            if (children[i] is not BlockStatement { IsChained: true } and var child && !child.IsBlankText && !FollowsContent(children, i, context))
            {
                var first = child.Span.End - child.Span.Of(context.Text).TrimStart().Length;
                first -= child is TextNode && context.Text[first - 1] == '\\' ? 1 : 0;
                Expect(node, first, first, start + Step(context), startShift, context);
            }
        }
    }

    /// <summary>The fix aims at where the block will be once it has moved by <paramref name="shift"/>, so that one round mends every level.</summary>
    private void Expect(TemplateNode node, int reported, int offset, int wanted, int shift, RuleContext context)
    {
        var column = context.ColumnOf(offset);
        if (column == wanted)
        {
            return;
        }

        Fix? fix = null;
        if (Math.Max(0, wanted + shift) is <= MaxColumn and var target)
        {
            var kept = context.Text.AsSpan(offset - column, column).TrimEnd().Length;
            fix = Fix.Replace(new TextSpan(offset - column + kept, offset), (kept > 0 ? context.File.NewLine : "") + new string(_usesTabs ? '\t' : ' ', target));
            context.State<Moves>().Add(offset, target - column, context);
        }

        context.Report(node.Span with { Start = reported }, node.Span, $"Line {context.LineOf(offset)} is indented by {column}, which hides the nesting. Indent it by {wanted}.", fix);
    }

    /// <summary>How far the fixes so far move the rest of each line.</summary>
    private sealed class Moves
    {
        private readonly Dictionary<int, List<(int Offset, int Shift)>> _byLine = [];
        private bool? _isForeseeable;

        public void Add(int offset, int shift, RuleContext context)
        {
            // A fix that a comment holds back moves nothing, and ESLint's comments are only read afterwards.
            if (context.Directive is not { IsOff: true } && (_isForeseeable ??= context.File.KeepsFixes && !context.File.HasEslintDisables))
            {
                (System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(_byLine, context.LineOf(offset), out _) ??= []).Add((offset, shift));
            }
        }

        public int ShiftAt(int offset, RuleContext context) =>
            _byLine.Count > 0 && _byLine.TryGetValue(context.LineOf(offset), out var moves) ? moves.Where(move => move.Offset <= offset).DefaultIfEmpty().Max().Shift : 0;
    }
}
