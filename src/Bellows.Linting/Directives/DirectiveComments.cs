namespace Bellows.Linting.Directives;

/// <summary>Finds the comments that may speak to a linter.</summary>
internal static class DirectiveComments
{
    /// <summary>In the order of the text.</summary>
    public static MustacheComment[] In(Template template) =>
        Array.FindAll(template.Comments, comment => comment.Value.Span.TrimStart() is var text && (text.StartsWith("template-lint") || text.StartsWith("eslint-")));

    /// <summary>The rules that each <c>disable</c> comment names, with <c>*</c> for a comment that names none.</summary>
    public static IEnumerable<string> DisabledRules(Template template) =>
        In(template).SelectMany(comment => Words(comment) is ["template-lint-disable" or "template-lint-disable-tree", .. var names]
            ? names.Select(RuleName).DefaultIfEmpty("*")
            : EslintComments.DisabledRules(comment.Value.ToString()));

    public static string[] Words(MustacheComment comment) => comment.Value.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public static string RuleName(string word) => Rules.RuleCatalog.Canonical(word.Length > 2 && word[0] is '"' or '\'' && word[^1] == word[0] ? word[1..^1] : word);
}
