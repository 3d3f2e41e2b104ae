namespace Bellows.Linting.Rules;

internal enum AriaType
{
    Text,
    IdList,
    Boolean,
    Tristate,
    Number,
    Token,
    TokenList,
}

internal sealed record AriaAttribute(AriaType Type, string Tokens = "");

/// <summary>Each part is a list of words. Attributes lack their <c>aria-</c>, and <c>*</c> stands for the global ones.</summary>
internal sealed record AriaRole(string Supported, string Required = "", string Tags = "")
{
    private const string Global = "atomic busy controls current describedby details dropeffect flowto grabbed hidden keyshortcuts label labelledby live owns relevant roledescription";

    public bool Supports(string attribute) =>
        attribute.AsSpan("aria-".Length) is var name && (Aria.Lists(Supported, name) || (Supported.StartsWith('*') && Aria.Lists(Global, name)));
}

/// <summary>The facts of WAI-ARIA and its HTML mapping, as aria-query 5.3 (Apache-2.0) tabulates them.</summary>
internal static class Aria
{
    private const string HtmlTags = """
        a abbr acronym address applet area article aside audio b base bdi bdo big blink blockquote body br button canvas caption center cite
        code col colgroup content data datalist dd del details dfn dialog dir div dl dt em embed fieldset figcaption figure font footer form
        frame frameset h1 h2 h3 h4 h5 h6 head header hgroup hr html i iframe img input ins kbd keygen label legend li link main map mark
        marquee menu menuitem meta meter nav noembed noscript object ol optgroup option output p param picture pre progress q rp rt rtc ruby s
        samp script section select small source spacer span strike strong style sub summary sup table tbody td textarea tfoot th thead time
        title tr track tt u ul var video wbr xmp
        """;

    private static HashSet<string> KnownTags => field ??= Names.Set(HtmlTags);

    public static bool IsHtmlTag(string tag) => KnownTags.Contains(tag);

    public static bool Lists(string words, ReadOnlySpan<char> word)
    {
        foreach (var range in words.AsSpan().Split(' '))
        {
            if (!word.IsEmpty && word.SequenceEqual(words.AsSpan(range)))
            {
                return true;
            }
        }

        return false;
    }

    public static AriaAttribute? Attribute(string name) => name switch
    {
        "aria-activedescendant" or "aria-braillelabel" or "aria-brailleroledescription" or "aria-description" or "aria-details" or
            "aria-errormessage" or "aria-keyshortcuts" or "aria-label" or "aria-placeholder" or "aria-roledescription" or "aria-valuetext" => new(AriaType.Text),
        "aria-atomic" or "aria-busy" or "aria-disabled" or "aria-modal" or "aria-multiline" or "aria-multiselectable" or "aria-readonly" or
            "aria-required" => new(AriaType.Boolean),
        "aria-autocomplete" => new(AriaType.Token, "inline list both none"),
        "aria-checked" or "aria-pressed" => new(AriaType.Tristate),
        "aria-colcount" or "aria-colindex" or "aria-colspan" or "aria-level" or "aria-posinset" or "aria-rowcount" or "aria-rowindex" or
            "aria-rowspan" or "aria-setsize" or "aria-valuemax" or "aria-valuemin" or "aria-valuenow" => new(AriaType.Number),
        "aria-controls" or "aria-describedby" or "aria-flowto" or "aria-labelledby" or "aria-owns" => new(AriaType.IdList),
        "aria-current" => new(AriaType.Token, "page step location date time true false"),
        "aria-dropeffect" => new(AriaType.TokenList, "copy execute link move none popup"),
        "aria-expanded" or "aria-grabbed" or "aria-hidden" or "aria-selected" => new(AriaType.Boolean, "undefined"),
        "aria-haspopup" => new(AriaType.Token, "false true menu listbox tree grid dialog"),
        "aria-invalid" => new(AriaType.Token, "grammar false spelling true"),
        "aria-live" => new(AriaType.Token, "assertive off polite"),
        "aria-orientation" => new(AriaType.Token, "vertical undefined horizontal"),
        "aria-relevant" => new(AriaType.TokenList, "additions all removals text"),
        "aria-sort" => new(AriaType.Token, "ascending descending none other"),
        _ => null,
    };

    public static AriaRole? Role(string? name) => name switch
    {
        "command" or "landmark" or "roletype" or "section" or "sectionhead" or "structure" or "widget" or "alert" or "directory" or "feed" or
            "log" or "marquee" or "note" or "search" or "tabpanel" or "timer" or "tooltip" => new("*"),
        "composite" => new("* activedescendant disabled"),
        "input" => new("* disabled"),
        "range" => new("* valuemax valuemin valuenow"),
        "select" or "menu" or "menubar" or "toolbar" => new("* orientation activedescendant disabled"),
        "window" or "alertdialog" => new("* modal"),
        "application" => new("* activedescendant disabled errormessage expanded haspopup invalid"),
        "article" => new("* posinset setsize", Tags: "article"),
        "banner" => new("*", Tags: "header"),
        "blockquote" => new("*", Tags: "blockquote"),
        "button" => new("* disabled expanded haspopup pressed", Tags: "input button"),
        "caption" => new("*", Tags: "caption"),
        "cell" => new("* colindex colspan rowindex rowspan", Tags: "td"),
        "checkbox" => new("* checked errormessage expanded invalid readonly required disabled", Required: "checked", Tags: "input"),
        "code" => new("*", Tags: "code"),
        "columnheader" or "rowheader" => new("* sort colindex colspan rowindex rowspan disabled errormessage expanded haspopup invalid readonly required selected", Tags: "th"),
        "combobox" => new("* activedescendant autocomplete errormessage invalid readonly required expanded haspopup disabled", Required: "controls expanded", Tags: "input select"),
        "complementary" => new("*", Tags: "aside"),
        "contentinfo" => new("*", Tags: "footer"),
        "definition" => new("*", Tags: "dd"),
        "deletion" => new("*", Tags: "del"),
        "dialog" => new("* modal", Tags: "dialog"),
        "document" => new("*", Tags: "html"),
        "emphasis" => new("*", Tags: "em"),
        "figure" => new("*", Tags: "figure"),
        "form" => new("*", Tags: "form"),
        "generic" => new("*", Tags: "a area aside b bdo body data div footer header hgroup i pre q samp section small span u"),
        "grid" => new("* multiselectable readonly activedescendant disabled colcount rowcount"),
        "gridcell" => new("* disabled errormessage expanded haspopup invalid readonly required selected colindex colspan rowindex rowspan", Tags: "td"),
        "group" => new("* activedescendant disabled", Tags: "details fieldset optgroup address"),
        "heading" => new("* level", Required: "level", Tags: "h1 h2 h3 h4 h5 h6"),
        "img" or "presentation" => new("*", Tags: "img"),
        "insertion" => new("*", Tags: "ins"),
        "link" => new("* disabled expanded haspopup", Tags: "a area"),
        "list" => new("*", Tags: "menu ol ul"),
        "listbox" => new("* errormessage expanded invalid multiselectable readonly required orientation activedescendant disabled", Tags: "select datalist"),
        "listitem" => new("* level posinset setsize", Tags: "li"),
        "main" => new("*", Tags: "main"),
        "mark" => new("* braillelabel brailleroledescription description", Tags: "mark"),
        "math" => new("*", Tags: "math"),
        "menuitem" => new("* disabled expanded haspopup posinset setsize"),
        "menuitemcheckbox" or "menuitemradio" => new("* disabled checked errormessage expanded invalid readonly required haspopup posinset setsize", Required: "checked"),
        "meter" => new("* valuetext valuemax valuemin valuenow", Required: "valuenow", Tags: "meter"),
        "navigation" => new("*", Tags: "nav"),
        "none" or "doc-pullquote" => new(""),
        "option" => new("* checked posinset setsize selected disabled", Required: "selected", Tags: "option"),
        "paragraph" => new("*", Tags: "p"),
        "progressbar" => new("* valuetext valuemax valuemin valuenow", Tags: "progress"),
        "radio" => new("* checked posinset setsize disabled", Required: "checked", Tags: "input"),
        "radiogroup" => new("* errormessage invalid readonly required activedescendant disabled orientation"),
        "region" => new("*", Tags: "section"),
        "row" => new("* colindex expanded level posinset rowindex selected setsize activedescendant disabled", Tags: "tr"),
        "rowgroup" => new("*", Tags: "tbody tfoot thead"),
        "scrollbar" => new("* disabled valuetext orientation valuemax valuemin valuenow", Required: "controls valuenow"),
        "searchbox" => new("* disabled activedescendant autocomplete errormessage haspopup invalid multiline placeholder readonly required", Tags: "input"),
        "separator" => new("* disabled orientation valuemax valuemin valuenow valuetext", Tags: "hr"),
        "slider" => new("* errormessage haspopup invalid readonly valuetext orientation valuemax valuemin disabled valuenow", Required: "valuenow", Tags: "input"),
        "spinbutton" => new("* errormessage invalid readonly required valuetext valuenow activedescendant disabled valuemax valuemin", Tags: "input"),
        "status" => new("*", Tags: "output"),
        "strong" => new("*", Tags: "strong"),
        "subscript" => new("*", Tags: "sub"),
        "superscript" => new("*", Tags: "sup"),
        "switch" => new("* disabled checked errormessage expanded invalid readonly required", Required: "checked"),
        "tab" => new("* disabled expanded haspopup posinset setsize selected"),
        "table" => new("* colcount rowcount", Tags: "table"),
        "tablist" => new("* level multiselectable orientation activedescendant disabled"),
        "term" => new("*", Tags: "dfn dt"),
        "textbox" => new("* activedescendant autocomplete errormessage haspopup invalid multiline placeholder readonly required disabled", Tags: "input textarea"),
        "time" => new("*", Tags: "time"),
        "tree" => new("* errormessage invalid multiselectable required orientation activedescendant disabled"),
        "treegrid" => new("* activedescendant disabled multiselectable readonly colcount rowcount orientation errormessage invalid required"),
        "treeitem" => new("* expanded haspopup level posinset setsize disabled checked selected", Required: "selected"),
        "doc-abstract" or "doc-acknowledgments" or "doc-afterword" or "doc-appendix" or "doc-bibliography" or "doc-chapter" or "doc-colophon"
            or "doc-conclusion" or "doc-cover" or "doc-credit" or "doc-credits" or "doc-dedication" or "doc-endnotes" or "doc-epigraph" or
            "doc-epilogue" or "doc-errata" or "doc-example" or "doc-footnote" or "doc-foreword" or "doc-glossary" or "doc-index" or
            "doc-introduction" or "doc-notice" or "doc-pagelist" or "doc-part" or "doc-preface" or "doc-prologue" or "doc-qna" or "doc-subtitle" or
            "doc-tip" or "doc-toc" or "graphics-document" or "graphics-symbol" => new("* disabled errormessage expanded haspopup invalid"),
        "doc-backlink" or "doc-biblioref" or "doc-glossref" or "doc-noteref" => new("* errormessage invalid disabled expanded haspopup"),
        "doc-biblioentry" or "doc-endnote" => new("* disabled errormessage expanded haspopup invalid level posinset setsize"),
        "doc-pagebreak" => new("* errormessage expanded haspopup invalid disabled orientation valuemax valuemin valuenow valuetext"),
        "doc-pagefooter" or "doc-pageheader" => new("* braillelabel brailleroledescription description disabled errormessage haspopup invalid"),
        "graphics-object" => new("* errormessage expanded haspopup invalid activedescendant disabled"),
        _ => null,
    };
}
