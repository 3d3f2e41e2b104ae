namespace Bellows.Linting.Rules;

/// <summary>A class's <c>&lt;template&gt;</c> is easiest to find when it always stands in the same place.</summary>
/// <remarks><c>"after"</c> (the default) or <c>"before"</c> the other members.</remarks>
[Rule("template-tag-position", Fixes = true)]
[Example(
    "class A {\n  <template></template>\n\n  size = 1;\n}",
    "class A {\n  size = 1;\n\n  <template></template>\n}",
    File = "app/components/example.gjs")]
internal sealed class TemplateTagPosition : Rule, IChecks<Template>
{
    private bool _isFirst;

    public override void Configure(RuleOptions options) => _isFirst = options.Choice(null, "before", "after") == "before";

    public void Check(Template node, RuleContext context)
    {
        if (context.Site.Script is not { Members: [_, _, ..] members, Tag: var tag } || members[_isFirst ? 0 : ^1] == tag)
        {
            return;
        }

        // It moves with the comments above it. What is inserted goes after any comment that ends the line before.
        var index = Array.IndexOf(members, tag);
        var (open, close) = (context.Site.Script.ClassBody.Start + 1, context.Site.Script.ClassBody.End - 1);
        var moved = context.TextOf(new TextSpan(LineEnd(index == 0 ? open : members[index - 1].End, tag.Start, context), tag.End));
        var (text, gap) = (moved.TrimStart('\r', '\n'), context.File.NewLine);
        var removed = new TextSpan(tag.End - moved.Length, tag.End);
        var fix = _isFirst
            ? Fix.Replace(removed, "").And(Fix.Insert(LineEnd(open, members[0].Start, context), gap + text + gap))
            : Fix.Replace(index == 0 && context.Text.AsSpan(tag.End).StartsWith(gap + gap) ? removed with { End = tag.End + gap.Length } : removed, "")
                .And(Fix.Insert(LineEnd(members[^1].End, close, context), gap + gap + text));
        context.Report(tag, $"This project keeps a class's template {(_isFirst ? "before" : "after")} its other members. Move it there.", fix);
    }

    private static int LineEnd(int from, int limit, RuleContext context) =>
        context.Text.AsSpan(from..limit).IndexOfAny('\r', '\n') is >= 0 and var distance && !context.Text.AsSpan(from, distance).Contains("/*", StringComparison.Ordinal) ? from + distance : from;
}
