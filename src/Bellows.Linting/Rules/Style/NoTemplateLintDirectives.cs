using Bellows.Linting.Directives;

namespace Bellows.Linting.Rules;

/// <summary>
/// For a project that also lints templates with ESLint, which does not read <c>template-lint-disable</c> and <c>template-lint-enable</c>. The
/// fix keeps a comment's reach, by adding an <c>eslint-enable</c> where it ends. There is none where ESLint's comments cannot say the same: for a plugin's rule,
/// for a rule that reports outside what the comment covers, or where comments about one rule nest.
/// </summary>
[Rule("no-template-lint-directives", Fixes = true)]
[Example("{{! template-lint-disable no-log }}", "{{! eslint-disable ember/template-no-log }}")]
internal sealed class NoTemplateLintDirectives : Rule, IChecks<MustacheComment>
{
    public void Check(MustacheComment node, RuleContext context)
    {
        if (DirectiveComments.Words(node) is ["template-lint-disable" or "template-lint-enable", ..] words)
        {
            var message = $"ESLint does not read this comment. Use `eslint-{words[0]["template-lint-".Length..]}`, with `ember/template-*` names.";
            context.Report(node, message, context.State<EslintConversion>().FixFor(node, context));
        }
    }
}
