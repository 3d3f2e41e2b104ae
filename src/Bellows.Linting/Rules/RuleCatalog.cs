namespace Bellows.Linting.Rules;

/// <summary>Finds the built-in rules by name. The list itself is generated.</summary>
internal static partial class RuleCatalog
{
    public const string EslintPrefix = "ember/template-";

    public static RuleInfo? Find(string name) => ByName.GetValueOrDefault(name);

    /// <summary>Our name for a rule that eslint-plugin-ember calls <c>ember/template-*</c>; any other name as it is.</summary>
    public static string Canonical(string name) => !name.StartsWith(EslintPrefix, StringComparison.Ordinal) ? name : name[EslintPrefix.Length..] switch
    {
        "no-bare-yield" => "no-yield-only",
        var rest when ByName.ContainsKey(rest) => rest,
        var rest when ByName.ContainsKey("template-" + rest) => "template-" + rest,
        _ => name,
    };

    public static string EslintName(string name) => EslintPrefix + (name.StartsWith("template-tag-", StringComparison.Ordinal) ? name["template-".Length..] : name);

    public static string DescribeUnknown(string name, IEnumerable<string> pluginRules) =>
        Suggestions.Closest(name.Replace(EslintPrefix, "", StringComparison.Ordinal), ByName.Keys.Concat(pluginRules)) is { } close ? $"There is no rule `{name}`. Did you mean `{close}`?"
        : $"There is no rule `{name}`. Remove it, or add the plugin that has it.";

    private static Dictionary<string, RuleInfo> ByName => field ??= All.ToDictionary(rule => rule.Name);
}
