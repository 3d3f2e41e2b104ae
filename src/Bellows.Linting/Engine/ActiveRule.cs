namespace Bellows.Linting.Engine;

/// <summary>A rule that is on, with its options applied. A plugin's rule runs in Node and has no <paramref name="Rule"/>.</summary>
internal sealed record ActiveRule(string Name, RuleSetting Setting, RuleInfo? Info = null, Rule? Rule = null)
{
    /// <summary>The config asks for it, but it cannot run.</summary>
    public bool IsBroken { get; init; }

    /// <summary>Null if the options cannot be used. There may be a <paramref name="problem"/> even if they can.</summary>
    public static ActiveRule? Create(RuleInfo info, RuleSetting setting, out string? problem)
    {
        var (rule, options) = (info.Create(), new RuleOptions(setting.Options));
        rule.Configure(options);
        problem = options.Error ?? options.DescribeUnread();
        var isUsable = options.Error is null && (problem is null || !options.RejectsUnknownKeys);
        problem = problem is null ? null : $"Rule `{info.Name}`: {problem}";
        return isUsable ? new ActiveRule(info.Name, setting, info, rule) : null;
    }
}
