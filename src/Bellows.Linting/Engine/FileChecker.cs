using Bellows.Linting.Directives;

namespace Bellows.Linting.Engine;

/// <summary>Checks a text against the built-in rules and a plugin's.</summary>
internal sealed class FileChecker(RuleSet rules, CheckOptions options)
{
    public List<Finding> Check(LintFile file)
    {
        var findings = new List<Finding>();
        var sites = TemplateSites.Find(file.Source, options.ChecksLiterals, out var scriptError);
        if (scriptError is not null)
        {
            return [Finding.Fatal(file.Source, scriptError)];
        }

        var comments = new List<MustacheComment>();
        foreach (var site in sites)
        {
            var template = TemplateParser.Parse(file.Source.Text, site.Span);
            if (template.Error is { } error)
            {
                findings.Add(Finding.Fatal(file.Source, error));
                continue;
            }

            var first = findings.Count;
            var own = options.ReadsComments ? DirectiveComments.In(template) : [];
            var directives = DirectiveMap.Read(own, template, file, rules, options, findings);
            new RuleWalker(rules, new RuleContext(file, site, rules, findings), directives).Visit(template);
            if (rules.HasPluginRules)
            {
                findings.AddRange(options.Plugins!.Check(file, site, rules, directives));
            }

            if (directives is { TracksUse: true })
            {
                UnusedDirectives.Report(directives, file, rules, options, findings);
            }

            SortBySlot(findings, first);
            comments.AddRange(own);
        }

        if (options.ReadsComments && findings.Count > 0)
        {
            EslintComments.Apply(file.Source, sites, comments, findings);
        }

        return findings;
    }

    private static void SortBySlot(List<Finding> findings, int first)
    {
        var items = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(findings)[first..];
        var keys = new long[items.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = ((long)items[i].Slot << 32) + i;
        }

        keys.AsSpan().Sort(items);
    }
}

internal sealed record CheckOptions
{
    public bool ReadsComments { get; init; } = true;

    public bool ChecksLiterals { get; init; } = true;

    public bool ReportsUnusedDirectives { get; init; }

    /// <summary>Unused comments include those for rules that are off. The config asks for this; the flag does not.</summary>
    public bool ReportsDisablesOfOffRules { get; init; }

    /// <summary>Whether a name that no built-in rule has may be a plugin's.</summary>
    public Predicate<string> IsPluginRule { get; init; } = _ => false;

    public Plugins.PluginRules? Plugins { get; init; }
}
