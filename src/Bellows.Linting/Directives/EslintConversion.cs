using Bellows.Linting.Rules;

namespace Bellows.Linting.Directives;

/// <summary>Rewrites one template's <c>template-lint-*</c> comments as ESLint's, where those can have the same reach.</summary>
internal sealed class EslintConversion
{
    private const string Disable = "template-lint-disable";
    private const string Enable = "template-lint-enable";

    private Dictionary<MustacheComment, Fix>? _fixes;

    public Fix? FixFor(MustacheComment comment, RuleContext context) => (_fixes ??= Plan(TemplateOf(comment), context)).GetValueOrDefault(comment);

    private static Template TemplateOf(TemplateNode node) => node as Template ?? TemplateOf(node.Parent!);

    private static Dictionary<MustacheComment, Fix> Plan(Template template, RuleContext context)
    {
        var comments = DirectiveComments.In(template);
        var inScript = context.File.State<ScriptComments>().ForEslint ??= [.. context.Site.ScriptComments.Where(span => span.Of(context.Text).Contains("eslint-", StringComparison.Ordinal))];
        var existing = new EslintComments(context.File.Source, inScript, comments);
        var groups = comments.Select(comment => Instruction.Read(comment, template)).OfType<Instruction>()
            .GroupBy(instruction => instruction.Reach.End).Select(members => new Group([.. members])).OrderBy(group => group.Reach.Start).ToList();

        // ESLint has one switch for each rule, so closing an inner comment would also close the outer one.
        var open = new List<Group>();
        foreach (var group in groups)
        {
            open.RemoveAll(outer => outer.Reach.End <= group.Reach.Start);
            foreach (var outer in open.Where(outer => outer.HasBareComment || group.HasBareComment || group.Names.Any(outer.Names.Contains)))
            {
                outer.IsEntangled = group.IsEntangled = true;
            }

            open.Add(group);
        }

        Dictionary<MustacheComment, Fix> fixes = [];
        var displaced = RulesThatReportElsewhere(comments, [.. groups.SelectMany(group => group.Names)], template, context);
        foreach (var group in groups.Where(group => CanConvert(group, template, existing, displaced, context)))
        {
            var fix = new Fix([.. group.Members[0].Comment.Parent is Element owner && owner.OpenTag == group.Reach ? AroundTag(group, owner, context) : InPlace(group, template, context)]);
            group.Members.ForEach(member => fixes[member.Comment] = fix);
        }

        return fixes;
    }

    /// <summary>
    /// Our comments go by the node that a rule looks at, and ESLint's by where the finding starts. This gives the rules for which, in this template,
    /// the two differ: one that looks at an element and reports its children, say.
    /// </summary>
    private static HashSet<string> RulesThatReportElsewhere(MustacheComment[] comments, HashSet<string> names, Template template, RuleContext context)
    {
        var rules = new RuleSet(Array.FindAll(context.Rules.Rules, rule => rule.Rule is not (null or NoTemplateLintDirectives) && names.Contains(rule.Name)));
        var map = DirectiveMap.Read(comments, template, context.File, rules, new CheckOptions(), []);
        var byPlace = FindingsWith(null).Where(finding => map?.At(context.File.Source.OffsetOf(finding.Start))?[finding.Slot] is not { IsOff: true }).Select(Key).ToHashSet();
        byPlace.SymmetricExceptWith(FindingsWith(map).Select(Key));
        return [.. byPlace.Select(key => key.Rule)];

        static (string Rule, LinePosition Start) Key(Finding finding) => (finding.Rule!, finding.Start);

        List<Finding> FindingsWith(DirectiveMap? directives)
        {
            List<Finding> findings = [];
            new RuleWalker(rules, new RuleContext(context.File, context.Site, rules, findings), directives).Visit(template);
            return findings;
        }
    }

    private static bool CanConvert(Group group, Template template, EslintComments existing, HashSet<string> displaced, RuleContext context)
    {
        if (group.IsEntangled || group.Members.Exists(member => member.Verb is not (Disable or Enable) || (member.IsInTag && member.Verb == Enable)))
        {
            return false;
        }

        // A rule that judges a whole template or block reports at its start, which only the very first comment covers.
        var coversAll = group.Members is [{ Verb: Disable, Comment: var only }] && only.Parent == template && only.Span.Start == template.Span.Start;
        if (group.HasBareComment)
        {
            // In a script's template, a bare comment would switch the script's rules too.
            return coversAll && !context.Site.IsEmbedded && !context.Text.Contains("eslint-enable", StringComparison.Ordinal);
        }

        return group.Names.All(name => RuleCatalog.Find(name) is { } rule && !existing.Governs(name, group.Reach)
            && (coversAll || !(displaced.Contains(name) || rule.Create() is IChecks<Template> or IChecks<Block>)));
    }

    private static IEnumerable<Edit> InPlace(Group group, Template template, RuleContext context)
    {
        var stillOff = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var (comment, verb, names, _) in group.Members)
        {
            stillOff.ExceptWith(names);
            stillOff.UnionWith(verb == Disable ? names : []);

            // The delimiters stay, with any `~` in them.
            var (written, lastWord) = (context.TextOf(comment), DirectiveComments.Words(comment)[^1]);
            var start = comment.Span.Start + written.IndexOf(verb, StringComparison.Ordinal);
            var end = comment.Span.Start + written.LastIndexOf(lastWord, StringComparison.Ordinal) + lastWord.Length;
            yield return new Edit(new TextSpan(start, end), Words(verb == Disable ? "disable" : "enable", names));
        }

        var owner = group.Members[0].Comment.Parent as Element;
        if (stillOff.Count > 0 && (owner is not null || context.Site.IsEmbedded))
        {
            var (at, last) = (owner?.CloseTag.Start ?? template.Span.End, group.Members[^1].Comment);
            var closing = CommentOf("enable", stillOff);
            yield return IndentationBefore(at, context) is { } indentation
                ? new Edit(TextSpan.At(at - indentation.Length), (IndentationBefore(last.Span.Start, context) ?? indentation) + closing + context.File.NewLine)
                : new Edit(TextSpan.At(at), closing);
        }
    }

    /// <summary>A finding about an element starts at its <c>&lt;</c>, so the comment has to move in front of it.</summary>
    private static IEnumerable<Edit> AroundTag(Group group, Element element, RuleContext context)
    {
        var gap = IndentationBefore(element.Span.Start, context) is { } indentation ? context.File.NewLine + indentation : "";
        yield return new Edit(TextSpan.At(element.Span.Start), CommentOf("disable", group.Names) + gap);

        var last = element.Attributes.Concat<TemplateNode>(element.Modifiers).Concat(element.Comments).MaxBy(node => node.Span.End)!;
        foreach (var member in group.Members)
        {
            yield return Fix.Remove(member.Comment, context).Edits[0];
        }

        yield return new Edit(TextSpan.At(last.Span.End), context.GapBefore(last) + CommentOf("enable", group.Names));
    }

    /// <summary>Null unless a comment on a line of its own before this offset would leave the rendered white space as it is.</summary>
    private static string? IndentationBefore(int offset, RuleContext context)
    {
        var before = context.Text.AsSpan(context.Site.Span.Start..offset);
        var lineStart = before.TrimEnd(" \t");
        return (offset == 0 || lineStart.EndsWith('\n')) && !before.TrimEnd().EndsWith("~}}") ? before[lineStart.Length..].ToString() : null;
    }

    private static string CommentOf(string verb, IEnumerable<string> names) => $"{{{{! {Words(verb, names)} }}}}";

    private static string Words(string verb, IEnumerable<string> names) => $"eslint-{verb} {string.Join(", ", names.Select(RuleCatalog.EslintName))}".TrimEnd();

    private sealed class ScriptComments
    {
        public TextSpan[]? ForEslint { get; set; }
    }

    private sealed record Instruction(MustacheComment Comment, string Verb, string[] Names, TextSpan Reach)
    {
        public bool IsInTag => Reach.Start < Comment.Span.Start;

        public static Instruction? Read(MustacheComment comment, Template template) => DirectiveComments.Words(comment) is [['t', ..] verb, .. var rest]
            ? new(comment, verb, [.. rest.Take(verb.Contains("configure", StringComparison.Ordinal) ? 1 : rest.Length).Select(DirectiveComments.RuleName)],
                Directive.ReachOf(comment, verb.EndsWith("-tree", StringComparison.Ordinal), template))
            : null;
    }

    /// <summary>Comments whose reach ends at one place. They are converted together, since one may undo another.</summary>
    private sealed class Group(List<Instruction> members)
    {
        public List<Instruction> Members { get; } = members;

        public TextSpan Reach { get; } = members[0].Reach;

        public SortedSet<string> Names { get; } = new(members.SelectMany(member => member.Names), StringComparer.Ordinal);

        public bool HasBareComment { get; } = members.Exists(member => member.Names is []);

        public bool IsEntangled { get; set; }
    }
}
