namespace Bellows.Linting.Rules;

/// <summary>A very long template does too much, and a very short one may not be worth a component.</summary>
/// <remarks><c>max</c> and <c>min</c>, in lines. With <c>true</c> they are 200 and 5.</remarks>
[Rule("template-length")]
[Example("<p></p>\n<p></p>\n<p></p>\n<p></p>", "<p></p>", Options = "{\"max\":3}")]
internal sealed class TemplateLength : Rule, IChecks<Template>
{
    private int _max;
    private int _min;

    public override void Configure(RuleOptions options) => (_max, _min) = (options.Number("max", options.IsObject ? 0 : 200), options.Number("min", options.IsObject ? 0 : 5));

    public void Check(Template node, RuleContext context)
    {
        // As in ember-template-lint, the end of the text counts as a line.
        var text = node.Span.Of(context.Text);
        var lines = text.Count('\n') + (text is [] or [.., '\n'] ? 1 : 2);
        if (_max > 0 && lines > _max)
        {
            context.Report(node, $"This template has {lines} lines, and the limit is {_max}. Split it into components.");
        }
        else if (lines < _min)
        {
            context.Report(node, $"This template has {lines} lines, and the least is {_min}. Move it into its caller.");
        }
    }
}
