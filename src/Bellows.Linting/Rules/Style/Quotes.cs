using Bellows.Workspace.Configuration;

namespace Bellows.Linting.Rules;

/// <summary>One kind of quote is used throughout.</summary>
/// <remarks><c>"double"</c>, <c>"single"</c>, or an object with <c>curlies</c> and <c>html</c>, each one of those or false.</remarks>
[Rule("quotes", Presets.Stylistic, Fixes = true)]
[Example("<div class='card'>{{t 'hello'}}</div>", "<div class=\"card\">{{t \"hello\"}}</div>", Options = "\"double\"")]
internal sealed class Quotes : Rule, IChecks<AttributeNode>, IChecks<StringLiteral>
{
    private char _inCurlies;
    private char _inHtml;

    public override void Configure(RuleOptions options)
    {
        (_inCurlies, _inHtml) = options.IsObject ? (Read("curlies"), Read("html")) : (Read(null), Read(null));

        char Read(string? key)
        {
            if (options.Raw(key) is null)
            {
                options.Fail("it needs \"double\", \"single\", or an object with `curlies` and `html`");
            }

            return options.Raw(key)?.Flag == false ? '\0' : options.Choice(key, "double", "single") == "single" ? '\'' : '"';
        }
    }

    public void Check(AttributeNode node, RuleContext context)
    {
        if (_inHtml != '\0' && node.Quote != '\0' && node.Quote != _inHtml)
        {
            var (span, parts) = (node.Value.Span, (node.Value as Concat)?.Parts ?? [node.Value]);
            var fix = new Fix(new(span with { End = span.Start + 1 }, $"{_inHtml}"), new(span with { Start = span.End - 1 }, $"{_inHtml}"));
            context.Report(node, Message(_inHtml), Array.Exists(parts, part => part is TextNode text && text.Value.Span.Contains(_inHtml)) ? null : fix);
        }
    }

    public void Check(StringLiteral node, RuleContext context)
    {
        if (_inCurlies != '\0' && context.Text[node.Span.Start] is var quote && quote != _inCurlies)
        {
            var fix = node.Value.Contains(_inCurlies) ? null : Fix.Replace(node, _inCurlies + context.TextOf(node)[1..^1].Replace($"\\{quote}", $"{quote}") + _inCurlies);
            context.Report(node.Span, node.Parent!.Span, Message(_inCurlies), fix);
        }
    }

    private static string Message(char quote) => quote == '"' ? "These quotes are not the project's. Use double quotes." : "These quotes are not the project's. Use single quotes.";
}
