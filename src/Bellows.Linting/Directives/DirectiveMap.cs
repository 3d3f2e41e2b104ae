using Bellows.Linting.Rules;
using Bellows.Workspace.Configuration;

namespace Bellows.Linting.Directives;

/// <summary>Says which comment governs each rule at each place of a template.</summary>
internal sealed class DirectiveMap
{
    private const string Prefix = "template-lint-";

    private readonly int[] _boundaries;
    private readonly Directive?[]?[] _bySegment;

    private DirectiveMap(List<Directive> directives, RuleSet rules, bool tracksUse)
    {
        (Directives, TracksUse, Reconfigures) = (directives, tracksUse, directives.Exists(directive => directive.Replacement is not null));
        var opening = directives.OrderBy(directive => directive.Reach.Start).ThenByDescending(directive => directive.Reach.End).ToList();
        _boundaries = [.. directives.SelectMany(directive => new[] { directive.Reach.Start, directive.Reach.End }).Distinct().Order()];
        _bySegment = new Directive?[]?[_boundaries.Length];

        // For each rule, the comments that have opened; those that have closed are dropped when they reach the top.
        var open = new Stack<Directive>?[rules.Rules.Length];
        for (int segment = 0, next = 0; segment < _boundaries.Length; segment++)
        {
            for (; next < opening.Count && opening[next].Reach.Start == _boundaries[segment]; next++)
            {
                foreach (var slot in opening[next].Names is [_, ..] names ? names.Select(rules.SlotOf).Where(slot => slot >= 0) : Enumerable.Range(0, open.Length))
                {
                    (open[slot] ??= []).Push(opening[next]);
                }
            }

            for (var slot = 0; slot < open.Length; slot++)
            {
                while (open[slot] is { Count: > 0 } stack && stack.Peek().Reach.End <= _boundaries[segment])
                {
                    stack.Pop();
                }

                if (open[slot] is { Count: > 0 } left)
                {
                    (_bySegment[segment] ??= new Directive?[open.Length])[slot] = left.Peek();
                }
            }
        }
    }

    public List<Directive> Directives { get; }

    /// <summary>Some comment gives a rule other options.</summary>
    public bool Reconfigures { get; }

    /// <summary>Disabled rules still run, to learn which comments are needed.</summary>
    public bool TracksUse { get; }

    /// <summary>Null if no comment changes anything. Faulty comments become findings.</summary>
    public static DirectiveMap? Read(MustacheComment[] comments, Template template, LintFile file, RuleSet rules, CheckOptions options, List<Finding> findings)
    {
        var directives = new List<Directive>();
        foreach (var comment in comments)
        {
            var problems = new List<string>();
            if (Read(comment, template, rules, options, problems) is { } directive)
            {
                directives.Add(directive);
            }

            findings.AddRange(problems.Select(problem => new Finding
            {
                Rule = "global",
                Slot = -1,
                Severity = rules.Rules.FirstOrDefault()?.Setting.Severity ?? Severity.Error,
                Message = problem,
                Start = file.Source.PositionOf(comment.Span.Start),
                End = file.Source.PositionOf(comment.Span.End),
                Source = template.Source.AsMemory(comment.Span.Start, comment.Span.Length),
            }));
        }

        return directives.Count == 0 ? null : new DirectiveMap(directives, rules, options.ReportsUnusedDirectives);
    }

    /// <summary>By slot; null where no comment is in force.</summary>
    public Directive?[]? At(int offset)
    {
        var found = _boundaries.AsSpan().BinarySearch(offset);
        return found == ~0 ? null : _bySegment[found < 0 ? ~found - 1 : found];
    }

    /// <summary>Each offset at which the comment that governs a rule changes.</summary>
    public IEnumerable<(int Offset, Directive? Directive)> ChangesFor(int slot) => _boundaries.Select((offset, segment) => (offset, _bySegment[segment]?[slot]));

    private static Directive? Read(MustacheComment comment, Template template, RuleSet rules, CheckOptions options, List<string> problems)
    {
        var words = DirectiveComments.Words(comment);
        if (!words[0].StartsWith("template-lint", StringComparison.Ordinal))
        {
            return null;
        }

        var isTree = words[0].EndsWith("-tree", StringComparison.Ordinal);
        var verb = isTree ? words[0][..^"-tree".Length] : words[0];
        if (verb is not (Prefix + "disable" or Prefix + "enable" or Prefix + "configure"))
        {
            problems.Add($"`{words[0]}` is not an instruction, so it does nothing. Use {Prefix}disable, {Prefix}enable or {Prefix}configure.");
            return null;
        }

        var configures = verb == Prefix + "configure";
        string[] names = configures ? [DirectiveComments.RuleName(words.ElementAtOrDefault(1) ?? "")] : [.. words.Skip(1).Select(DirectiveComments.RuleName)];
        problems.AddRange(names.Where(name => RuleCatalog.Find(name) is null && !options.IsPluginRule(name)).Select(name => RuleCatalog.DescribeUnknown(name, [])));
        var directive = new Directive(comment, Directive.ReachOf(comment, isTree, template), names) { IsOff = verb == Prefix + "disable" };
        if (!configures)
        {
            return directive;
        }

        if (rules.SlotOf(names[0]) is not (>= 0 and var slot))
        {
            return null;
        }

        var json = comment.Value.Span.Trim()[words[0].Length..].TrimStart()[words[1].Length..].ToString();
        var setting = RuleSetting.From(ConfigValues.ParseJson(json, out var problem));
        if (problem is not null)
        {
            problems.Add($"The setting of `{names[0]}` is {problem}, so it is not applied. Write it as JSON, with double quotes.");
            return null;
        }

        if (setting.Severity == Severity.Off)
        {
            return directive with { IsOff = true };
        }

        var rule = rules.Rules[slot];
        setting = setting with { Options = setting.Options ?? rule.Setting.Options };
        if ((rule.Info is null ? rule with { Setting = setting } : ActiveRule.Create(rule.Info, setting, out problem)) is { } replacement)
        {
            return directive with { Replacement = replacement };
        }

        problems.Add(problem!);
        return null;
    }
}
