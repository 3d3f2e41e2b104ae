namespace Bellows.Linting.Rules;

/// <summary>Which elements a user can operate, and the options that adjust that.</summary>
internal sealed class Interactivity
{
    public const string Tabindex = "an element with a tabindex";
    private const string ImageMap = "an image map";

    private readonly bool _ignoresTabindex;
    private readonly bool _ignoresImageMaps;

    public Interactivity(RuleOptions options)
    {
        options.RejectsUnknownKeys = true;
        (IgnoredTags, ExtraTags) = (options.Texts("ignoredTags") ?? [], options.Texts("additionalInteractiveTags") ?? []);
        (_ignoresTabindex, _ignoresImageMaps) = (options.Flag("ignoreTabindex"), options.Flag("ignoreUsemapAttribute"));
    }

    public string[] IgnoredTags { get; }

    public string[] ExtraTags { get; }

    /// <summary><see cref="Judge"/> gives null for any other element.</summary>
    public Cues Cues => new($"button canvas details embed iframe input keygen label select textarea summary {string.Join(' ', ExtraTags)}", "controls role href tabindex usemap");

    /// <summary>What makes the element interactive, or null.</summary>
    public static string? Describe(Element element) => element.Tag switch
    {
        "input" when element.TextOf("type") == "hidden" => null,
        "button" or "canvas" or "details" or "embed" or "iframe" or "input" or "keygen" or "label" or "select" or "textarea" or "summary" => "a control",
        _ when element.Attributes.Length == 0 => null,
        "audio" or "video" when element.Has("controls") => "a media player",
        _ when element.TextOf("role") is "button" or "checkbox" or "link" or "menuitem" or "menuitemcheckbox" or "menuitemradio" or "option"
            or "radio" or "scrollbar" or "slider" or "spinbutton" or "tab" or "textbox" or "tooltip" or "treeitem" => "a widget",
        "a" when element.Has("href") => "a link",
        _ when element.Has("tabindex") => Tabindex,
        "img" or "object" when element.Has("usemap") => ImageMap,
        _ => null,
    };

    /// <summary>As <see cref="Describe"/>, with the options applied.</summary>
    public string? Judge(Element element) => (Describe(element) ?? (ExtraTags.Contains(element.Tag) ? "a control" : null)) switch
    {
        Tabindex when _ignoresTabindex => null,
        ImageMap when _ignoresImageMaps => null,
        var kind => IgnoredTags.Contains(element.Tag) ? null : kind,
    };
}
