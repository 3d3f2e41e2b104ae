namespace Bellows.Linting.Engine;

/// <summary>Applies fixes in rounds until none is left. A text that does not parse is never the result.</summary>
internal sealed class FileFixer(RuleSet rules, CheckOptions options)
{
    // Indentation moves one level of nesting a round.
    private const int MaxRounds = 2 * Limits.MaxNesting;
    private const int RememberedRounds = 8;

    private readonly FileChecker _checker = new(rules, options);

    public (string Text, List<Finding> Findings) Fix(LintFile file)
    {
        var findings = _checker.Check(file);
        var recent = new List<string>();
        for (var round = 0; round < (rules.HasPluginRules ? 100 : MaxRounds) && Improve(file, findings) is var (next, nextFindings); round++)
        {
            recent = [.. recent.TakeLast(RememberedRounds), file.Source.Text];
            (file, findings) = (next, nextFindings);
            if (recent.IndexOf(file.Source.Text) is >= 0 and var start)
            {
                // Two rules undo each other. Always stopping at the same text of the cycle makes a second run change nothing.
                file = file.With(recent.Skip(start).Min(StringComparer.Ordinal)!);
                return (file.Source.Text, _checker.Check(file));
            }
        }

        return (file.Source.Text, findings);
    }

    private static string Apply(string text, IEnumerable<Fix> fixes)
    {
        var edits = new TextEdits(text);

        // Edits that only touch are kept apart too: what one inserts may depend on what the other removes.
        var taken = new bool[text.Length + 1];
        foreach (var fix in fixes)
        {
            if (!Array.Exists(fix.Edits, edit => taken.AsSpan(edit.Span.Start, edit.Span.Length + 1).Contains(true)))
            {
                foreach (var (span, replacement) in fix.Edits)
                {
                    taken.AsSpan(span.Start, span.Length + 1).Fill(true);
                    edits.Replace(span, replacement);
                }
            }
        }

        return edits.Apply();
    }

    private static int CountFatal(List<Finding> findings) => findings.Count(finding => finding.Rule is null);

    private (LintFile File, List<Finding> Findings)? Improve(LintFile file, List<Finding> findings)
    {
        foreach (var text in Candidates(file, findings))
        {
            if (text != file.Source.Text && file.With(text) is var next && _checker.Check(next) is var after && CountFatal(after) <= CountFatal(findings))
            {
                return (next, after);
            }
        }

        return null;
    }

    /// <summary>All fixes at once, and should that break the file, those of one rule at a time.</summary>
    private IEnumerable<string> Candidates(LintFile file, List<Finding> findings)
    {
        var fixable = findings.FindAll(finding => finding.Fix is not null);
        if (fixable.Count > 0)
        {
            yield return Apply(file.Source.Text, fixable.Select(finding => finding.Fix!));
            foreach (var ofRule in fixable.GroupBy(finding => finding.Rule))
            {
                yield return Apply(file.Source.Text, ofRule.Select(finding => finding.Fix!));
            }
        }

        foreach (var name in findings.Where(finding => finding is { IsFixable: true, Fix: null }).Select(finding => finding.Rule!).Distinct())
        {
            if (rules.SlotOf(name) is >= 0 and var slot && rules.Rules[slot].Rule is null)
            {
                yield return Apply(file.Source.Text, options.Plugins!.Fixes(file, rules, slot, options));
            }
        }
    }
}
