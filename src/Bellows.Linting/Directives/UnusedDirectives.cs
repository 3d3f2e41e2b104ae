using Bellows.Linting.Rules;

namespace Bellows.Linting.Directives;

/// <summary>Reports each rule name in a <c>disable</c> comment that silences nothing.</summary>
internal static class UnusedDirectives
{
    public static void Report(DirectiveMap map, LintFile file, RuleSet rules, CheckOptions options, List<Finding> findings)
    {
        foreach (var directive in map.Directives.Where(directive => directive.IsOff))
        {
            var (words, span) = (DirectiveComments.Words(directive.Comment), directive.Comment.Span);
            var from = file.Source.Text.IndexOf(words[0], span.Start, StringComparison.Ordinal) + words[0].Length;
            foreach (var word in words[0].StartsWith("template-lint-disable", StringComparison.Ordinal) ? words[1..] : [])
            {
                var gapAndWord = new TextSpan(from, from = file.Source.Text.IndexOf(word, from, StringComparison.Ordinal) + word.Length);
                var name = DirectiveComments.RuleName(word);
                var slot = rules.SlotOf(name);
                if (directive.UsedBy.Contains(name) || (slot < 0 && !(options.ReportsDisablesOfOffRules && (RuleCatalog.Find(name) is not null || options.IsPluginRule(name)))))
                {
                    continue;
                }

                // A comment left with no name would disable every rule, so names go one round at a time.
                findings.Add(new Finding
                {
                    Rule = name,
                    Slot = slot < 0 ? rules.Rules.Length : slot,
                    Severity = slot < 0 ? Severity.Error : rules.Rules[slot].Setting.Severity,
                    Message = $"`{name}` reports nothing here, so disabling it only hides future mistakes. Remove it from the comment.",
                    Start = file.Source.PositionOf(span.Start),
                    End = file.Source.PositionOf(span.End),
                    Source = file.Source.Text.AsMemory(span.Start, span.Length),
                    IsFixable = true,
                    Fix = words.Length == 2
                        ? Fix.Replace(WithOwnLine(file.Source, directive.Comment), "")
                        : Fix.Replace(span, file.Source.Text[span.Start..gapAndWord.Start] + file.Source.Text[gapAndWord.End..span.End]),
                });
            }
        }
    }

    private static TextSpan WithOwnLine(SourceText source, MustacheComment comment)
    {
        var (span, text) = (comment.Span, source.Text);
        if (comment.Parent is Element element && element.OpenTag.Contains(span))
        {
            return span with { Start = text.AsSpan(0, span.Start).TrimEnd().Length };
        }

        var (first, last) = (source.PositionOf(span.Start).Line, source.PositionOf(span.End).Line);
        var lines = new TextSpan(source.LineSpan(first).Start, source.OffsetOf(new LinePosition(last + 1, 0)));
        return lines.Of(text).Trim().Length == span.Length ? lines : span;
    }
}
