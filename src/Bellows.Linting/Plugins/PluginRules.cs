using System.Text.Json.Nodes;
using Bellows.Linting.Directives;
using Bellows.Workspace.Configuration;

namespace Bellows.Linting.Plugins;

/// <summary>Runs the rules of JavaScript plugins in Node, and puts their findings in the file's terms.</summary>
internal sealed class PluginRules(LintHost host)
{
    public List<Finding> Check(LintFile file, TemplateSite site, RuleSet rules, DirectiveMap? directives)
    {
        var findings = new List<Finding>();
        var slots = Enumerable.Range(0, rules.Rules.Length).Where(slot => rules.Rules[slot].Rule is null).ToList();
        var origin = file.Source.PositionOf(site.Span.Start);
        foreach (var (slot, outcome) in slots.Zip(host.Ask("check", PluginJob.Describe(file, site, rules, slots, directives))!.AsArray()))
        {
            var name = rules.Rules[slot].Name;
            findings.AddRange(outcome!["results"]!.AsArray().Select(result => new Finding
            {
                Rule = result!["fatal"]?.Flag == true ? null : result["rule"]?.Text ?? name,
                Slot = slot,
                Severity = (Severity)(result["severity"]?.Number ?? 2),
                Message = result["message"]?.Text ?? "",
                Start = Place(origin, result["line"], result["column"]),
                End = Place(origin, result["endLine"], result["endColumn"]),
                Source = (result["source"]?.Text).AsMemory(),
                IsFixable = result["isFixable"]?.Flag,
                Suggestion = result["fix"]?.Member("text")?.Text,
            }));
            foreach (var comment in outcome["usedComments"]!.AsArray())
            {
                directives!.Directives.Find(directive => directive.Comment.Span.Start == comment!.Number)!.UsedBy.Add(name);
            }
        }

        return findings;
    }

    public IEnumerable<Fix> Fixes(LintFile file, RuleSet rules, int slot, CheckOptions options)
    {
        foreach (var (site, job) in PluginJob.ForFile(file, rules, slot, options))
        {
            // A plugin writes \n, whatever the file has.
            var before = site.Span.Of(file.Source.Text);
            var keepsCrLf = file.NewLine == "\r\n" && before.Count('\n') == before.Count("\r\n");
            if (host.Ask("fix", job)?.Text is { } text)
            {
                yield return Fix.Replace(site.Span, keepsCrLf ? text.Replace("\r\n", "\n").Replace("\n", "\r\n") : text);
            }
        }
    }

    private static LinePosition Place(LinePosition origin, JsonNode? line, JsonNode? column) =>
        line?.Number is { } row ? new LinePosition(origin.Line + (int)row - 1, (int)(column?.Number ?? 0) + (row == 1 ? origin.Column : 0)) : default;
}
