namespace Bellows.Linting.Rules;

/// <summary>An empty line sets a class's first or last <c>&lt;template&gt;</c> apart from the member beside it.</summary>
[Rule("template-tag-spacing", Fixes = true)]
[Example(
    "class A {\n  size = 1;\n  <template></template>\n}",
    "class A {\n  size = 1;\n\n  <template></template>\n}",
    File = "app/components/example.gjs")]
internal sealed class TemplateTagSpacing : Rule, IChecks<Template>
{
    public void Check(Template node, RuleContext context)
    {
        if (context.Site.Script is not { Members: [_, _, ..] members, Tag: var tag } || (members[0] != tag && members[^1] != tag))
        {
            return;
        }

        var gap = members[0] == tag ? new TextSpan(tag.End, members[1].Start) : new TextSpan(members[^2].End, tag.Start);
        var breaks = gap.Of(context.Text).Count('\n');
        if (breaks < 2)
        {
            var at = breaks == 0 ? gap.Start : gap.Start + gap.Of(context.Text).IndexOfAny('\r', '\n');
            context.Report(tag, "The template runs into the member beside it. Put an empty line between them.", Fix.Insert(at, context.File.NewLine));
        }
    }
}
