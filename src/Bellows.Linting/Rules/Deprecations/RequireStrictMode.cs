namespace Bellows.Linting.Rules;

/// <summary>A loose-mode template finds its components by name at run time, which tools cannot follow.</summary>
[Rule("require-strict-mode")]
[Example(
    "import { hbs } from 'ember-cli-htmlbars';\nexport default hbs`<p></p>`;",
    "export { default } from './card.gjs';",
    File = "app/components/example.js")]
internal sealed class RequireStrictMode : Rule, IChecks<Template>
{
    public void Check(Template node, RuleContext context)
    {
        if (!context.IsStrict)
        {
            context.Report(node, "This template is in loose mode, which tools cannot follow. Move it to a <template> tag.");
        }
    }
}
