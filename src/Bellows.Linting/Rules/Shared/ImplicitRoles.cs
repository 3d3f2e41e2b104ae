namespace Bellows.Linting.Rules;

/// <summary>The role that an HTML element has without a <c>role</c> attribute.</summary>
internal static class ImplicitRoles
{
    public const string LandmarkTags = "header footer aside nav main form";

    public static string? Landmark(string tag) => tag switch
    {
        "header" => "banner",
        "footer" => "contentinfo",
        "aside" => "complementary",
        "nav" => "navigation",
        "main" or "form" => tag,
        _ => null,
    };

    /// <summary>Null if it has none, or if that depends on a dynamic attribute.</summary>
    public static string? Of(Element element) => element.Tag switch
    {
        "input" => OfInput(element),
        "a" or "area" => element.Has("href") || element.Has("...attributes") ? "link" : "generic",
        "img" => element.TextOf("alt") == "" ? "presentation" : "img",
        "section" => element.Has("aria-label") || element.Has("aria-labelledby") ? "region" : "generic",
        "select" when element.FindAttribute("multiple") is { StaticValue: null } || element.FindAttribute("size") is { StaticValue: null } => null,
        "select" => element.FindAttribute("multiple") is { IsOmitted: false } || Attributes.LeadingInteger(element.FindAttribute("size")?.StaticValue) > 1 ? "listbox" : "combobox",
        "th" => element.TextOf("scope") is "row" or "rowgroup" ? "rowheader" : "columnheader",
        "b" or "bdo" or "body" or "data" or "div" or "hgroup" or "i" or "pre" or "q" or "samp" or "small" or "span" or "u" => "generic",
        "article" or "blockquote" or "button" or "caption" or "code" or "dialog" or "figure" or "mark" or "math" or "meter" or "option" or "strong" or "table" or "time" => element.Tag,
        "address" or "details" or "fieldset" or "optgroup" => "group",
        "datalist" => "listbox",
        "dd" => "definition",
        "del" => "deletion",
        "dfn" or "dt" => "term",
        "em" => "emphasis",
        "hr" => "separator",
        "html" => "document",
        "ins" => "insertion",
        "li" => "listitem",
        "menu" or "ol" or "ul" => "list",
        "output" => "status",
        "p" => "paragraph",
        "progress" => "progressbar",
        "sub" => "subscript",
        "sup" => "superscript",
        "tbody" or "tfoot" or "thead" => "rowgroup",
        "td" => "cell",
        "textarea" => "textbox",
        "tr" => "row",
        _ => element.IsHeading ? "heading" : Landmark(element.Tag),
    };

    private static string? OfInput(Element input) => (input.FindAttribute("type") is { } type ? type.StaticValue?.ToLowerInvariant() : "") switch
    {
        "button" or "image" or "reset" or "submit" => "button",
        "checkbox" => "checkbox",
        "radio" => "radio",
        "range" => "slider",
        "number" => "spinbutton",
        "" or "text" or "email" or "tel" or "url" => input.Has("list") ? "combobox" : "textbox",
        "search" => input.Has("list") ? "combobox" : "searchbox",
        _ => null,
    };
}
