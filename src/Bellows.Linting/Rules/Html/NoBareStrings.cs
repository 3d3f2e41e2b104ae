namespace Bellows.Linting.Rules;

/// <summary>Text written in a template cannot be translated.</summary>
/// <remarks>
/// a list of strings to allow, or an object with <c>allowlist</c>, <c>ignoredElements</c>, <c>globalAttributes</c> and <c>elementAttributes</c>
/// (attributes by tag). Each adds to the defaults.
/// </remarks>
[Rule("no-bare-strings")]
[Example("<p>Hello</p>", "<p>{{t \"hello\"}}</p>")]
internal sealed class NoBareStrings : Rule, IChecks<TextNode>, IChecks<CallNode>
{
    private const string Signs = "( ) , . & + - = * / # % ! ? : [ ] { } < > • — | &lpar; &rpar; &comma; &period; &amp; &AMP; &plus; &minus; &equals; &times; &ast; &midast; "
        + "&sol; &num; &percnt; &excl; &quest; &colon; &lsqb; &lbrack; &rsqb; &rbrack; &lcub; &lbrace; &rcub; &rbrace; &lt; &LT; &gt; &GT; &bull; &bullet; "
        + "&mdash; &ndash; &nbsp; &Tab; &NewLine; &verbar; &vert; &VerticalLine;";

    private string[] _allowed = [];
    private string[] _ignoredTags = [];
    private string[] _attributes = [];
    private Dictionary<string, string[]> _attributesByTag = [];

    public override void Configure(RuleOptions options)
    {
        options.RejectsUnknownKeys = true;
        _allowed = [.. options.Texts(options.IsList ? null : "allowlist") ?? [], .. Signs.Split(' ')];
        _ignoredTags = [.. options.Texts("ignoredElements") ?? [], "pre", "script", "style", "template", "textarea"];
        _attributes = [.. options.Texts("globalAttributes") ?? [], "title", "aria-label", "aria-placeholder", "aria-roledescription", "aria-valuetext"];
        _attributesByTag = options.TextsByName("elementAttributes");
    }

    public void Check(TextNode node, RuleContext context)
    {
        if (node.EnclosingAttribute is not { } attribute)
        {
            CheckText(node, node.Span.Start, context);
        }
        else if (IsShown(attribute, ((Element)attribute.Parent!).Tag, context))
        {
            CheckText(node, attribute.Span.Start, context);
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        if (node is not Mustache)
        {
            return;
        }

        var isContent = node.EnclosingAttribute is null;
        if (isContent)
        {
            CheckText(node.Callee, node.Span.Start, context);
        }

        var shown = node.Name switch
        {
            "page-title" => node.Params,
            "if" when isContent => node.Params.Skip(1).Take(2),
            "unless" when isContent => node.Params.Skip(1).Take(2).Reverse(),
            "concat" when isContent && Array.TrueForAll(node.Params, param => param is StringLiteral) => node.Params.Take(1),
            _ => null,
        };
        foreach (var param in shown ?? [])
        {
            CheckText(param, param.Span.Start, context);
        }
    }

    private bool IsShown(AttributeNode attribute, string tag, RuleContext context) =>
        _attributes.Contains(attribute.Name) || (_attributesByTag.Count > 0 && _attributesByTag.TryGetValue(tag, out var names) && names.Contains(attribute.Name))
        || (tag, attribute.Name) is ("input", "placeholder") or ("img", "alt") || (!context.IsStrict && (tag, attribute.Name) is ("Input" or "Textarea", "placeholder" or "@placeholder"));

    private void CheckText(TemplateNode node, int start, RuleContext context)
    {
        var text = (node as TextNode)?.Value ?? node.StringValue.AsMemory();
        if (HasWords(text.Span) && node.Closest(outer => _ignoredTags.Contains(outer.Tag)) is null)
        {
            var end = (node as TextNode)?.ContentSpan.End ?? node.Span.End;
            context.Report(new TextSpan(start, end), "This text cannot be translated. Move it to your translations.", source: text.ToString());
        }
    }

    private bool HasWords(ReadOnlySpan<char> text)
    {
        for (var at = 0; at < text.Length;)
        {
            at = text.Length - text[at..].TrimStart().Length;
            var longest = 0;
            foreach (var allowed in at < text.Length ? _allowed : [])
            {
                longest = allowed.Length > longest && text[at..].StartsWith(allowed) ? allowed.Length : longest;
            }

            if (longest == 0)
            {
                return at < text.Length;
            }

            at += longest;
        }

        return false;
    }
}
