namespace Bellows.Linting.Rules;

/// <summary>Mixed line ends make diffs noisy. <c>end_of_line</c> in <c>.editorconfig</c> wins over the option.</summary>
/// <remarks><c>"unix"</c>, <c>"windows"</c> or <c>"system"</c>. By default, the first line end of the template.</remarks>
[Rule("linebreak-style", Presets.Stylistic)]
[Example("<p></p>\r\n", "<p></p>\n", Options = "\"unix\"")]
internal sealed class LinebreakStyle : Rule, IChecks<TextNode>, IChecks<HtmlComment>, IChecks<MustacheComment>, IChecks<CallNode>
{
    private string? _wanted;

    public override void Configure(RuleOptions options) => _wanted = options.Choice(null, "unix", "windows", "system") switch
    {
        "unix" => "\n",
        "windows" => "\r\n",
        "system" => Environment.NewLine,
        _ => null,
    };

    public void Check(TextNode node, RuleContext context) => CheckEnds(node.ContentSpan, context);

    public void Check(HtmlComment node, RuleContext context) => CheckEnds(node.Span, context);

    public void Check(MustacheComment node, RuleContext context) => CheckEnds(node.Span, context);

    public void Check(CallNode node, RuleContext context)
    {
        if (node is Mustache)
        {
            CheckEnds(node.Span, context);
        }
    }

    private static string NameOf(string end) => end == "\n" ? "LF" : end == "\r" ? "CR" : "CRLF";

    private void CheckEnds(TextSpan span, RuleContext context)
    {
        for (var at = span.Start; context.Text.AsSpan(at..span.End).IndexOfAny('\r', '\n') is >= 0 and var distance;)
        {
            at += distance;
            var end = context.Text[at] == '\n' ? "\n" : context.Text.AsSpan(at..span.End).StartsWith("\r\n") ? "\r\n" : "\r";
            var wanted = context.State<Choice>().End ??= context.File.EditorSettings.GetValueOrDefault("end_of_line") switch { "lf" => "\n", "cr" => "\r", "crlf" => "\r\n", _ => _wanted ?? end };
            if (end != wanted)
            {
                context.Report(span with { Start = at }, $"This line ends in {NameOf(end)}, which makes diffs noisy. Use {NameOf(wanted)}.", source: end);
            }

            at += end.Length;
        }
    }

    private sealed class Choice
    {
        public string? End { get; set; }
    }
}
