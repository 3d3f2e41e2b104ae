using Bellows.Linting.Rules;

namespace Bellows.Linting.Directives;

/// <summary>Obeys the <c>eslint-disable</c> comments written for eslint-plugin-ember. They go by line, not by the tree.</summary>
internal static class EslintComments
{
    public static IEnumerable<string> DisabledRules(string comment) => Read(comment, default, inScript: false) is { Verb: not "enable" } found ? found.Names : [];

    public static void Apply(SourceText source, List<TemplateSite> sites, List<MustacheComment> inTemplates, List<Finding> findings)
    {
        if (!source.Text.Contains("eslint-disable", StringComparison.Ordinal))
        {
            return;
        }

        var inScript = sites is [{ ScriptComments: var spans }, ..] ? spans : [];
        var comments = inTemplates.Select(comment => Read(comment.Value.ToString(), comment.Span, inScript: false))
            .Concat(inScript.Select(span => Read(span.Of(source.Text).Trim("/*").ToString(), span, inScript: true)))
            .OfType<Comment>().OrderBy(comment => comment.Span.Start).ToList();
        findings.RemoveAll(finding => finding.Rule is not null && IsDisabled(finding, comments, source));
    }

    private static bool IsDisabled(Finding finding, List<Comment> comments, SourceText source)
    {
        var isOff = false;
        foreach (var (verb, _, span) in comments.Where(comment => comment.Names.Contains("*") || comment.Names.Contains(finding.Rule)))
        {
            if (verb is "disable" or "enable")
            {
                isOff = span.Start <= source.OffsetOf(finding.Start) ? verb == "disable" : isOff;
            }
            else if (finding.Start.Line == (verb == "disable-line" ? source.PositionOf(span.Start).Line : source.PositionOf(span.End).Line + 1))
            {
                return true;
            }
        }

        return isOff;
    }

    private static Comment? Read(string text, TextSpan span, bool inScript)
    {
        var words = text.Split([' ', '\t', '\r', '\n', ','], StringSplitOptions.RemoveEmptyEntries).TakeWhile(word => !word.StartsWith("--", StringComparison.Ordinal)).ToArray();
        if (words is not ["eslint-disable" or "eslint-enable" or "eslint-disable-line" or "eslint-disable-next-line", .. var listed])
        {
            return null;
        }

        // A bare disable in a script is about the script.
        var verb = words[0]["eslint-".Length..];
        return new Comment(
            verb,
            listed is [] && (!inScript || verb == "enable") ? ["*"] : [.. listed.Where(name => name.StartsWith(RuleCatalog.EslintPrefix, StringComparison.Ordinal)).Select(RuleCatalog.Canonical)],
            span);
    }

    private sealed record Comment(string Verb, string[] Names, TextSpan Span);
}
