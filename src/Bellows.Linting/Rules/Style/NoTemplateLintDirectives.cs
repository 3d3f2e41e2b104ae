namespace Bellows.Linting.Rules;

/// <summary>
/// For a project that also lints templates with ESLint, which does not read <c>template-lint-disable</c> and <c>template-lint-enable</c>. The
/// two kinds of comment differ in reach, so there is no fix.
/// </summary>
[Rule("no-template-lint-directives")]
[Example("{{! template-lint-disable no-log }}", "{{! eslint-disable ember/template-no-log }}")]
internal sealed class NoTemplateLintDirectives : Rule, IChecks<MustacheComment>
{
    public void Check(MustacheComment node, RuleContext context)
    {
        if (Directives.DirectiveComments.Words(node) is ["template-lint-disable" or "template-lint-enable", ..] words)
        {
            context.Report(node, $"ESLint does not read this comment. Use `eslint-{words[0]["template-lint-".Length..]}`, with `ember/template-*` names.");
        }
    }
}
