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
            Expect(node, node.Span.Start, node.Span.Start, top, context);
        }

        if (isOneLine)
        {
            return;
        }

        var start = margin > 0 && isFirstLine ? margin : column;
        if (node is BlockStatement { Inverse: not null } block)
        {
            Expect(node, block.ElseTag.Start, block.ElseTag.Start, start, context);
        }

        if (!closeTag.IsEmpty)
        {
            Expect(node, node.Span.Start, closeTag.Start, margin > 0 && context.LineOf(node.Span.End) == context.LineOf(context.Site.Span.End) ? margin : column, context);
        }

        var children = node.Content;
        for (var i = 0; i < children.Length && !(_ignoresComments && children[i] is HtmlComment or MustacheComment); i++)
        {
            if (children[i] is not BlockStatement { IsChained: true } and var child && !child.IsBlankText && !FollowsContent(children, i, context))
            {
                var first = child.Span.End - child.Span.Of(context.Text).TrimStart().Length;
                first -= child is TextNode && context.Text[first - 1] == '\\' ? 1 : 0;
                Expect(node, first, first, start + Step(context), context);
            }
        }
    }

    private void Expect(TemplateNode node, int reported, int offset, int wanted, RuleContext context)
    {
        var column = context.ColumnOf(offset);
        if (column != wanted)
        {
            var kept = context.Text.AsSpan(offset - column, column).TrimEnd().Length;
            var fix = Fix.Replace(new TextSpan(offset - column + kept, offset), (kept > 0 ? context.File.NewLine : "") + new string(_usesTabs ? '\t' : ' ', wanted));
            context.Report(node.Span with { Start = reported }, node.Span, $"Line {context.LineOf(offset)} is indented by {column}, which hides the nesting. Indent it by {wanted}.", fix);
        }
    }
}
