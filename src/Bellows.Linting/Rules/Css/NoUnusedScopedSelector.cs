using Bellows.Compiler.ScopedStyles;
using Bellows.Syntax.Styles;

namespace Bellows.Linting.Rules;

/// <summary>
/// A scoped selector matches only what its template writes, so one that describes no element there is dead. A bound class may be any class.
/// A finding in a co-located sheet is reported at the start of its template.
/// </summary>
[Rule("no-unused-scoped-selector")]
[Example("<p class=\"note\"></p><style scoped>.notes { margin: 0; }</style>", "<p class=\"note\"></p><style scoped>.note { margin: 0; }</style>")]
internal sealed class NoUnusedScopedSelector : Rule, IChecks<Element>, IChecks<CallNode>, IChecks<Template>
{
    public void Check(Element node, RuleContext context) => context.State<Written>().Elements.Add(node);

    public void Check(CallNode node, RuleContext context)
    {
        if (node.Params is [StringLiteral literal] && context.IsScopedClass(node))
        {
            context.State<Written>().PassedOn.UnionWith(literal.Value.Split(' '));
        }
    }

    public void Check(Template node, RuleContext context)
    {
        var written = context.State<Written>();
        var settings = context.ReadStyleSettings();
        var search = new Search(written, context, settings?.Dialect == StyleDialect.GlimmerScopedCss);
        foreach (var style in written.Elements.FindAll(element => context.IsScopedStyle(element)).Select(element => new StyleElement(element, context.Text)))
        {
            foreach (var span in style is { Sheet.Error: null, Language: null or "scss" } ? search.UnmatchedIn(style.Sheet, style.Sheet.Nodes) : [])
            {
                context.Report(style.Locate(span), Describe(span.Of(style.Sheet.Text).ToString(), ""));
            }
        }

        // A sheet that several templates share needs only one of them to match.
        var isAlone = !context.Site.IsEmbedded || (context.File.State<Facts>().HasOneTag ??= context.Text.AsSpan().Count("<template>") == 1);
        if (isAlone && Array.Find(settings?.ColocatedPathsOf(context.FullPath) ?? [], File.Exists) is { } path
            && context.Site.Script is var script && !(script is not null && context.Text.Contains($"/{Path.GetFileName(path)}", StringComparison.Ordinal)) && ProjectStyles.ReadSheet(path) is { } sheet)
        {
            var source = new SourceText(path, sheet.Text);
            foreach (var span in search.UnmatchedIn(sheet, sheet.Nodes))
            {
                context.Report(TextSpan.At(node.Span.Start), Describe(span.Of(sheet.Text).ToString(), $" in {Path.GetFileName(path)}:{source.PositionOf(span.Start).Line}"));
            }
        }
    }

    private static string Describe(string selector, string place) => $"Nothing in this template can match `{selector}`{place}. Remove it, or reach other elements with :deep() or :global().";

    private sealed class Facts
    {
        public bool? HasOneTag { get; set; }

        public bool? ImportsScopedClass { get; set; }
    }

    private sealed class Written
    {
        public List<Element> Elements { get; } = [];

        /// <summary>Names given to <c>scoped-class</c>, which may end up on any element.</summary>
        public HashSet<string> PassedOn { get; } = [];
    }

    /// <param name="Patterns">Those of its classes that have a bound part.</param>
    private sealed record Candidate(Element Element, HashSet<string> Classes, List<string> Patterns, bool MayGainAttributes);

    /// <param name="checksOnlyLast">The other compounds are not scoped.</param>
    private sealed class Search(Written written, RuleContext context, bool checksOnlyLast)
    {
        private List<Candidate> Candidates => field ??= written.Elements.FindAll(element => element.Tag is not ("style" or [':', ..])).ConvertAll(ToCandidate);

        private ILookup<(SimpleKind Kind, string? Name), Candidate> ByKey =>
            field ??= Candidates.SelectMany(candidate => KeysOf(candidate).Select(key => (key, candidate))).ToLookup(entry => entry.key, entry => entry.candidate);

        public List<TextSpan> UnmatchedIn(StyleSheet sheet, List<CssNode> nodes)
        {
            List<TextSpan> unmatched = [];
            foreach (var node in nodes)
            {
                if (node.Children is null || sheet.IsAtRule(node, "keyframes") || sheet.IsAtRule(node, "mixin") || node.Value.Of(sheet.Text).Contains("#{", StringComparison.Ordinal))
                {
                    continue;
                }

                var selectors = node.Kind == CssKind.Rule && !node.Value.Of(sheet.Text).EndsWith(':') ? SelectorParser.Parse(sheet.Text, node.Value) : [];
                var hasSuffixRules = node.Children.Exists(child => child.Kind == CssKind.Rule && child.Value.Of(sheet.Text) is ['&', var next, ..] && CssText.IsNamePart(next));
                unmatched.AddRange(hasSuffixRules ? [] : selectors.Select(FirstUnmatched).OfType<Compound>().Select(compound => compound.Span));
                if (!selectors.Exists(selector => selector.Compounds.Exists(IsDeep)))
                {
                    unmatched.AddRange(UnmatchedIn(sheet, node.Children));
                }
            }

            return unmatched;
        }

        private static bool IsDeep(Compound compound) => compound.Parts.Exists(part => part.IsPseudoClass("deep"));

        private Compound? FirstUnmatched(Selector selector) =>
            selector.Compounds.TakeWhile(compound => !compound.Parts[0].IsPseudoClass("deep")).TakeLast(checksOnlyLast ? 1 : int.MaxValue).FirstOrDefault(compound => !CanMatch(compound));

        private bool CanMatch(Compound compound)
        {
            var parts = compound.Parts.FindAll(part => part.Kind is SimpleKind.Type or SimpleKind.Class or SimpleKind.Id or SimpleKind.Attribute);
            return parts.Count == 0
                || parts.Exists(part => part.Name.Contains(StyleElement.Hole) || (part.Kind == SimpleKind.Class && IsPassedOn(part.Name)))
                || CandidatesFor(parts).Any(candidate => parts.TrueForAll(part => CanMatch(part, candidate)));
        }

        private Candidate ToCandidate(Element element)
        {
            var classes = element.FindAttribute("class") is { } attribute ? new ClassExpressions(call => call.Name is { } name && call.DeclarerOf(name) is null ? name : null).NamesIn(attribute.Value) : [];
            var patterns = classes.Where(name => name.Contains(ClassExpressions.Unknown, StringComparison.Ordinal)).ToList();
            return new Candidate(element, classes, patterns, element.Has("...attributes") || element.Modifiers.Length > 0 || !context.IsHtml(element));
        }

        /// <summary>The names that an element can match, with a null name for a kind of which it may match any.</summary>
        private IEnumerable<(SimpleKind Kind, string? Name)> KeysOf(Candidate candidate)
        {
            var (element, classes, patterns, mayGainAttributes) = candidate;
            return
            [
                .. classes.Select(name => (SimpleKind.Class, (string?)name)),
                (SimpleKind.Class, patterns.Count > 0 || (checksOnlyLast && mayGainAttributes) ? null : ""),
                (SimpleKind.Id, mayGainAttributes ? null : element.FindAttribute("id") is { } id ? id.Text : ""),
                (SimpleKind.Type, context.IsHtml(element) ? element.Tag.ToUpperInvariant() : null),
            ];
        }

        /// <summary>Trying every element for every selector would take their product.</summary>
        private IEnumerable<Candidate> CandidatesFor(List<SimpleSelector> parts)
        {
            var part = parts.Find(part => part.Kind is SimpleKind.Class or SimpleKind.Id) ?? parts.Find(part => part.Kind == SimpleKind.Type);
            return part is null ? Candidates : ByKey[(part.Kind, part.Kind == SimpleKind.Type ? part.Name.ToUpperInvariant() : part.Name)].Concat(ByKey[(part.Kind, null)]);
        }

        private bool IsPassedOn(string name) => written.PassedOn.Contains(name)
            || ((context.File.State<Facts>().ImportsScopedClass ??= context.Text.Contains(ScopedClassCalls.Module, StringComparison.Ordinal))
                && Array.Exists(["('", "(\""], call => context.Text.Contains(call + name, StringComparison.Ordinal)));

        private bool CanMatch(SimpleSelector part, Candidate candidate)
        {
            var (element, classes, patterns, mayGainAttributes) = candidate;
            return part.Kind switch
            {
                SimpleKind.Class => classes.Contains(part.Name) || patterns.Exists(pattern => ClassExpressions.Matches(pattern, part.Name)) || (checksOnlyLast && mayGainAttributes),
                SimpleKind.Type => element.Tag.Equals(part.Name, StringComparison.OrdinalIgnoreCase) || (!context.IsHtml(element) && (checksOnlyLast || classes.Count > 0)),
                SimpleKind.Id => mayGainAttributes || (element.FindAttribute("id") is { } id && (id.Text ?? part.Name) == part.Name),

                // The browser sets some attributes by itself, but never a `data-` one.
                _ => mayGainAttributes || !part.Name.StartsWith("data-", StringComparison.Ordinal) || Array.Exists(element.Attributes, attribute => attribute.Name.Equals(part.Name, StringComparison.OrdinalIgnoreCase)),
            };
        }
    }
}
