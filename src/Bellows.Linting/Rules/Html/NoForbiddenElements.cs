namespace Bellows.Linting.Rules;

/// <summary>
/// Some elements do not belong in templates: by default <c>&lt;meta&gt;</c>, <c>&lt;style&gt;</c>, <c>&lt;html&gt;</c> and
/// <c>&lt;script&gt;</c>. A <c>&lt;meta&gt;</c> in <c>&lt;head&gt;</c> is allowed.
/// </summary>
/// <remarks>a list of tags, alone or as <c>forbidden</c>.</remarks>
[Rule("no-forbidden-elements", Presets.Recommended | Presets.Recommended5)]
[Example("<script></script>", "<div></div>")]
internal sealed class NoForbiddenElements : Rule, IChecks<Element>
{
    private string[] _tags = [];

    public override Cues Cues => new(Tags: string.Join(' ', _tags));

    public override void Configure(RuleOptions options)
    {
        options.RejectsUnknownKeys = true;
        _tags = options.Texts(options.IsList ? null : "forbidden") ?? ["meta", "style", "html", "script"];
    }

    public void Check(Element node, RuleContext context)
    {
        if (_tags.Contains(node.Tag) && !(node.Tag == "meta" && (node.Closest(outer => outer.Tag == "head") is not null || context.File.RelativePath == "app/templates/head.hbs")))
        {
            context.Report(node, $"This project forbids <{node.Tag}> in templates. Remove it.");
        }
    }
}
