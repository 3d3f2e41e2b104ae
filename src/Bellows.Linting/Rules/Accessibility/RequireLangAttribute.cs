namespace Bellows.Linting.Rules;

/// <summary>Screen readers choose their pronunciation by the page's <c>lang</c>.</summary>
/// <remarks><c>validateValues</c> (true): the value must be a well-formed language tag.</remarks>
[Rule("require-lang-attribute", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<html></html>", "<html lang=\"en\"></html>")]
internal sealed class RequireLangAttribute : Rule, IChecks<Element>
{
    private bool _validates;

    public override Cues Cues => new(Tags: "html");

    public override void Configure(RuleOptions options) => _validates = options.Flag("validateValues", true);

    public void Check(Element node, RuleContext context)
    {
        if (context.IsHtml(node, "html") && (node.FindAttribute("lang") is not { Text: not "" } lang || (_validates && lang.Text is { } tag && !IsLanguageTag(tag))))
        {
            context.Report(node, "The page names no valid language, so it may be mispronounced. Add one, such as `lang=\"en\"`.");
        }
    }

    // BCP 47: a language, then scripts, regions, variants and extensions.
    private static bool IsLanguageTag(string tag) => tag.Split('-') is [{ Length: 2 or 3 } or "i" or "x", .. var rest] parts
        && parts[0].All(char.IsAsciiLetter) && rest.All(part => part.Length is >= 1 and <= 8 && part.All(char.IsAsciiLetterOrDigit));
}
