namespace Bellows.Linting.Rules;

/// <summary><c>firstObject</c> and <c>lastObject</c> came from array prototype extensions, which were removed in Ember 6.</summary>
[Rule("no-array-prototype-extensions", Presets.Recommended | Presets.Recommended5, Fixes = true)]
[Example("{{@list.firstObject.name}}", "{{get @list \"0.name\"}}")]
internal sealed class NoArrayPrototypeExtensions : Rule, IChecks<PathExpression>
{
    private const string Message = "Arrays no longer have `firstObject` and `lastObject`. Use `get` with an index.";

    public override Cues Cues => new(PathParts: "firstObject lastObject get");

    public void Check(PathExpression node, RuleContext context)
    {
        if (node.Tail.Length > 0)
        {
            if (IndexOf(node, "lastObject") >= 0)
            {
                context.Report(node, Message);
            }

            if (IndexOf(node, "firstObject") is >= 0 and var index)
            {
                context.Report(node, Message, PathRewrites.ToGet(node, index, ["0", .. node.Tail[(index + 1)..]], context));
            }
        }
        else if (node is { Head: "get", Parent: Mustache { Params: [var target, StringLiteral key, ..] } })
        {
            var (names, from) = (key.Value.Split('.'), target.NameOrString == "this" ? 1 : 0);
            if (Array.IndexOf(names, "lastObject") >= from)
            {
                context.Report(node, Message);
            }

            if (Array.IndexOf(names, "firstObject") >= from)
            {
                var inside = new TextSpan(key.Span.Start + 1, key.Span.End - 1);
                context.Report(node, Message, Fix.Replace(inside, string.Join('.', context.TextOf(inside).Split('.').Select(name => name == "firstObject" ? "0" : name))));
            }
        }
    }

    private static int IndexOf(PathExpression path, string name) =>
        Array.IndexOf(path.Tail, name) is var index && ((index == 0 && path.HeadKind == HeadKind.This) || (path.HeadKind != HeadKind.This && path.FirstName.SequenceEqual(name))) ? -1 : index;
}
