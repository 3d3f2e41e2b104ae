namespace Bellows.Linting.Rules;

/// <summary>Images, image buttons, <c>&lt;object&gt;</c> and <c>&lt;area&gt;</c> need a text that stands in for them.</summary>
[Rule("require-valid-alt-text", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<img src=\"cat.png\">", "<img src=\"cat.png\" alt=\"A cat asleep\">")]
internal sealed class RequireValidAltText : Rule, IChecks<Element>
{
    public override Cues Cues => new(Tags: "img input object area");

    public void Check(Element node, RuleContext context)
    {
        if (node.Tag is "img" or "input" or "object" or "area" && context.IsHtml(node) && !node.IsMarkedHidden && !node.Has("...attributes"))
        {
            if (node.Tag == "img" && node.Has("alt"))
            {
                CheckAlt(node, node.FindAttribute("alt")!, context);
            }
            else if (LacksText(node))
            {
                context.Report(node, $"This <{node.Tag}> has no text for people who cannot see it. Add {(node.Tag == "object" ? "an `aria-label`" : "an `alt`")}.");
            }
        }
    }

    private static bool LacksText(Element node) => node.Tag == "img" || (!node.Has("aria-label") && !node.Has("aria-labelledby") && node.Tag switch
    {
        "object" => !node.Has("title") && node.Children is [] && node.TextOf("role") is not ("presentation" or "none"),
        "input" => node.Attributes is [{ Name: "type", Text: "image" }, ..] && !node.Has("alt"),
        _ => !node.Has("alt"),
    });

    private static void CheckAlt(Element image, AttributeNode alt, RuleContext context)
    {
        if (image.TextOf("role")?.Trim().ToLowerInvariant() is "none" or "presentation" && alt.Text != "")
        {
            context.Report(image, "This image is marked as decoration but has a description. Use `alt=\"\"`, or remove the role.");
        }

        var text = (alt.Text ?? string.Join(' ', (alt.Value as Concat)?.Parts.OfType<TextNode>().Select(part => part.Chars) ?? [])).Trim().ToLowerInvariant();
        if ((alt.Text is not null && alt.Text == image.TextOf("src")) || (text != "" && text.All(char.IsAsciiDigit)))
        {
            context.Report(image, "A file name or a number does not describe an image. Say what it shows.");
        }
        else if (Array.Find(text.Split(' '), word => word is "image" or "photo" or "picture" or "logo" or "spacer") is { } word)
        {
            context.Report(image, $"Screen readers already say that this is an image. Leave out \"{word}\".");
        }
    }
}
