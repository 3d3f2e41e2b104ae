using System.Runtime.InteropServices;
using Bellows.Linting.Rules;

namespace Bellows.Linting.Directives;

/// <summary>Obeys the <c>eslint-disable</c> comments written for eslint-plugin-ember. They go by line, not by the tree.</summary>
internal sealed class EslintComments
{
    private const string EveryRule = "*";

    private readonly Dictionary<string, List<(int Offset, bool IsOff)>> _switches = [];
    private readonly HashSet<(string Name, int Line)> _disabledLines = [];

    public EslintComments(SourceText source, IEnumerable<TextSpan> inScript, IEnumerable<MustacheComment> inTemplates)
    {
        var comments = inTemplates.Select(comment => Read(comment.Value.ToString(), comment.Span, inScript: false))
            .Concat(inScript.Where(span => span.Of(source.Text).Contains("eslint-", StringComparison.Ordinal)).Select(span => Read(span.Of(source.Text).Trim("/*").ToString(), span, inScript: true)));
        foreach (var (verb, names, span) in comments.OfType<Comment>().OrderBy(comment => comment.Span.Start))
        {
            foreach (var name in names)
            {
                if (verb is "disable" or "enable")
                {
                    (CollectionsMarshal.GetValueRefOrAddDefault(_switches, name, out _) ??= []).Add((span.Start, verb == "disable"));
                }
                else
                {
                    _disabledLines.Add((name, verb == "disable-line" ? source.PositionOf(span.Start).Line : source.PositionOf(span.End).Line + 1));
                }
            }
        }
    }

    public static IEnumerable<string> DisabledRules(string comment) => Read(comment, default, inScript: false) is { Verb: not "enable" } found ? found.Names : [];

    public static void Apply(SourceText source, List<TemplateSite> sites, List<MustacheComment> inTemplates, List<Finding> findings)
    {
        if (source.Text.Contains("eslint-disable", StringComparison.Ordinal))
        {
            var comments = new EslintComments(source, sites is [{ ScriptComments: var spans }, ..] ? spans : [], inTemplates);
            findings.RemoveAll(finding => finding.Rule is { } rule && comments.Disables(rule, finding.Start, source));
        }
    }

    /// <summary>Whether the rule is off where the span starts, or is switched inside it.</summary>
    public bool Governs(string rule, TextSpan span) => LastSwitch(rule, span.End) is var (offset, isOff) && (isOff || offset >= span.Start);

    private bool Disables(string rule, LinePosition at, SourceText source) =>
        _disabledLines.Contains((rule, at.Line)) || _disabledLines.Contains((EveryRule, at.Line)) || (at.Line > 0 && LastSwitch(rule, source.OffsetOf(at)).IsOff);

    private (int Offset, bool IsOff) LastSwitch(string rule, int offset)
    {
        var (own, shared) = (LastOf(rule), LastOf(EveryRule));
        return own.Offset > shared.Offset ? own : shared;

        (int Offset, bool IsOff) LastOf(string name) =>
            _switches.TryGetValue(name, out var all) && all.BinarySearch((offset, true)) is var found && (found < 0 ? ~found - 1 : found) is >= 0 and var index ? all[index] : (-1, false);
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
            listed is [] && (!inScript || verb == "enable") ? [EveryRule] : [.. listed.Where(name => name.StartsWith(RuleCatalog.EslintPrefix, StringComparison.Ordinal)).Select(RuleCatalog.Canonical)],
            span);
    }

    private sealed record Comment(string Verb, string[] Names, TextSpan Span);
}
