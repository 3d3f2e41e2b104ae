namespace Bellows.Linting.Rules;

/// <summary>Screen readers list links out of context, where "click here" or no text says nothing.</summary>
/// <remarks><c>allowEmptyLinks</c> (false); <c>linkComponents</c>, more tags to treat as links.</remarks>
[Rule("no-invalid-link-text", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<a href=\"/prices\">Click here</a>", "<a href=\"/prices\">Prices</a>")]
internal sealed class NoInvalidLinkText : Rule, IChecks<Element>, IChecks<CallNode>
{
    private bool _allowsEmpty;
    private string[] _components = [];

    public override Cues Cues => new(Tags: $"a LinkTo {string.Join(' ', _components)}", Callees: "link-to");

    public override void Configure(RuleOptions options) => (_allowsEmpty, _components) = (options.Flag("allowEmptyLinks"), options.Texts("linkComponents") ?? []);

    public void Check(Element node, RuleContext context)
    {
        if ((context.IsHtml(node, "a") || (node.Tag == "LinkTo" && !context.IsStrict) || _components.Contains(node.Tag)) && (_allowsEmpty || !(node.IsMarkedHidden || IsLabelled(node))))
        {
            CheckText(node, context);
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        if (node is BlockStatement && context.Calls(node, "link-to"))
        {
            CheckText(node, context);
        }
    }

    private static string Plain(string text) => text.Replace("&nbsp;", " ").Trim().ToLowerInvariant();

    private static bool IsVague(string text) => text is "click here" or "more info" or "read more" or "more";

    private static bool IsLabelled(Element link) => (link.FindAttribute("aria-labelledby") ?? link.FindAttribute("aria-label")) is { } label
        && (label.Text is not { } text || (Plain(text) != "" && (label.Name == "aria-labelledby" || !IsVague(Plain(text)))));

    private void CheckText(TemplateNode link, RuleContext context)
    {
        if (link.Content is var content && Array.TrueForAll(content, child => child is TextNode)
            && content.Select(child => Plain(((TextNode)child).Chars)).DefaultIfEmpty("").Any(text => IsVague(text) || (text == "" && !_allowsEmpty)))
        {
            context.Report(link, "This link's text says nothing when it is read on its own. Say where it goes.");
        }
    }
}
