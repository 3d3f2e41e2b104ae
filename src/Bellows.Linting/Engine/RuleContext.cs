using Bellows.Linting.Directives;

namespace Bellows.Linting.Engine;

/// <summary>What a rule knows about the template that it checks, and where it reports.</summary>
internal sealed class RuleContext(LintFile file, TemplateSite site, RuleSet rules, List<Finding> findings)
{
    private object?[]? _states;

    public LintFile File { get; } = file;

    public TemplateSite Site { get; } = site;

    public RuleSet Rules => rules;

    /// <summary>The whole file, which all spans point into.</summary>
    public string Text { get; } = file.Source.Text;

    public bool IsStrict => Site.Script is not null;

    public int Slot { get; set; }

    /// <summary>The comment that governs the running rule here.</summary>
    public Directive? Directive { get; set; }

    /// <summary>The running rule's memory for this template.</summary>
    public T State<T>()
        where T : class, new() => (T)((_states ??= new object?[rules.Rules.Length])[Slot] ??= new T());

    public string TextOf(TextSpan span) => Text.Substring(span.Start, span.Length);

    public string TextOf(TemplateNode node) => TextOf(node.Span);

    public void Report(TemplateNode node, string message, Fix? fix = null, string? source = null, string? suggestion = null) =>
        Report(node is TextNode text ? text.ContentSpan : node.Span, message, fix, source, suggestion);

    public void Report(TextSpan span, string message, Fix? fix = null, string? source = null, string? suggestion = null) =>
        Add(span, message, fix, source?.AsMemory() ?? Text.AsMemory(span.Start, span.Length), suggestion);

    /// <summary>Reports with the text of <paramref name="quoted"/> as the finding's source.</summary>
    public void Report(TextSpan span, TextSpan quoted, string message, Fix? fix = null) => Add(span, message, fix, Text.AsMemory(quoted.Start, quoted.Length), null);

    private void Add(TextSpan span, string message, Fix? fix, ReadOnlyMemory<char> source, string? suggestion)
    {
        var rule = Directive?.Replacement ?? rules.Rules[Slot];
        if (Directive is { IsOff: true })
        {
            Directive.UsedBy.Add(rule.Name);
            return;
        }

        findings.Add(new Finding
        {
            Rule = rule.Name,
            Slot = Slot,
            Severity = rule.Setting.Severity,
            Message = message,
            Start = File.Source.PositionOf(span.Start),
            End = File.Source.PositionOf(span.End),
            Source = source,
            IsFixable = rule.Info!.Fixes ? fix is not null : null,
            Fix = File.KeepsFixes ? fix : null,
            Suggestion = suggestion,
        });
    }
}
