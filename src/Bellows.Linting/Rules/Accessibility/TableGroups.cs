namespace Bellows.Linting.Rules;

/// <summary>
/// A table holds only <c>&lt;caption&gt;</c>, <c>&lt;colgroup&gt;</c>, <c>&lt;thead&gt;</c>, <c>&lt;tbody&gt;</c> and <c>&lt;tfoot&gt;</c>, in
/// that order.
/// </summary>
/// <remarks><c>allowed-table-components</c>, <c>allowed-caption-components</c> and so on for each tag: components, in kebab case, that render that tag.</remarks>
[Rule("table-groups", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<table><tr></tr></table>", "<table><tbody><tr></tr></tbody></table>")]
internal sealed class TableGroups : Rule, IChecks<Element>
{
    private static readonly string[] Groups = ["caption", "colgroup", "thead", "tbody", "tfoot"];

    private string[] _tables = [];
    private string[][] _components = [];

    public override Cues Cues => new(Tags: _tables is [] ? "table" : "*", Attributes: "@tagName");

    public override void Configure(RuleOptions options)
    {
        _tables = options.Texts("allowed-table-components") ?? [];
        _components = Array.ConvertAll(Groups, tag => options.Texts($"allowed-{tag}-components") ?? []);
        if (_components.SelectMany(names => names).Concat(_tables).FirstOrDefault(name => name != Names.Dasherize(name)) is { } wrong)
        {
            options.Fail($"components are named in kebab case; write `{Names.Dasherize(wrong)}` for `{wrong}`");
        }
    }

    public void Check(Element node, RuleContext context)
    {
        if ((context.IsHtml(node, "table") || node.TextOf("@tagName") == "table" || (_tables.Length > 0 && _tables.Contains(Names.Dasherize(node.Tag))))
            && 0 is var reached && FindProblem(node.Children, ref reached) is { } problem)
        {
            context.Report(node, problem);
        }
    }

    private string? FindProblem(TemplateNode[] children, ref int reached)
    {
        foreach (var child in children)
        {
            var (first, second) = (reached, reached);
            var problem = child switch
            {
                BlockStatement { Name: "if" or "unless", Inverse: { } inverse } block => FindProblem(block.Program.Children, ref first) ?? FindProblem(inverse.Children, ref second),
                CallNode { IsControlFlow: true } => FindProblem(child.Content, ref reached),
                HtmlComment or MustacheComment or CallNode { Name: "yield" } or { IsBlankText: true } => null,
                _ => Place(child, ref reached),
            };
            if (problem is not null)
            {
                return problem;
            }
        }

        return null;
    }

    private string? Place(TemplateNode child, ref int reached)
    {
        var (tag, component) = child switch
        {
            Element element when Groups.Contains(element.Tag) => (element.Tag, null),
            Element element => element.Has("@tagName") ? (element.TextOf("@tagName"), null) : (null, Names.Dasherize(element.Tag)),
            CallNode call => call.FindPair("tagName") is { } pair ? (pair.Value.StringValue, null) : (null, call.Name),
            _ => default((string?, string?)),
        };
        var earliest = reached;
        var places = Enumerable.Range(0, Groups.Length).Where(index => Groups[index] == tag || _components[index].Contains(component)).ToList();
        reached = places.FirstOrDefault(index => index >= earliest, -1);
        return places is [] ? "This table has content outside <thead>, <tbody> and <tfoot>, which browsers repair in their own ways. Wrap it in one."
            : reached < 0 ? "This table's groups are out of order for screen readers. Use caption, colgroup, thead, tbody, tfoot."
            : null;
    }
}
