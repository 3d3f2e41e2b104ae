namespace Bellows.Linting.Rules;

/// <summary>A <c>title</c> that repeats the link's text is read out twice.</summary>
[Rule("no-invalid-link-title", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<a href=\"/help\" title=\"Help\">Help</a>", "<a href=\"/help\" title=\"Answers to common questions\">Help</a>")]
internal sealed class NoInvalidLinkTitle : Rule, IChecks<Element>, IChecks<CallNode>
{
    public override Cues Cues => new(Attributes: "title @title", Callees: "link-to");

    public void Check(Element node, RuleContext context)
    {
        if (!context.IsHtml(node, "a") && (node.Tag != "LinkTo" || context.IsStrict))
        {
            return;
        }

        var (title, argument) = (node.TextOf("title"), node.Tag == "LinkTo" ? node.TextOf("@title") : null);
        if (title is not null && argument is not null)
        {
            context.Report(node, "This link has both `title` and `@title`, and only one can win. Keep `title`.");
        }

        CheckTitles(node, title, argument, context);
    }

    public void Check(CallNode node, RuleContext context)
    {
        if (node is BlockStatement && context.Calls(node, "link-to"))
        {
            CheckTitles(node, node.FindPair("title")?.Value.StringValue, null, context);
        }
    }

    private static void CheckTitles(TemplateNode link, string? title, string? other, RuleContext context)
    {
        if (Repeats(link, title) || Repeats(link, other))
        {
            context.Report(link, "This title repeats the link's text, so it is read out twice. Remove it, or say more.");
        }
    }

    private static bool Repeats(TemplateNode link, string? title) =>
        title is not null && link.Content.OfType<TextNode>().Any(text => !text.IsBlankText && text.Chars.Contains(title.Trim(), StringComparison.OrdinalIgnoreCase));
}
