namespace Bellows.Linting.Rules;

/// <summary>ember-page-title is used through its helper.</summary>
[Rule("no-page-title-component")]
[Example("<PageTitle>Orders</PageTitle>", "{{page-title \"Orders\"}}")]
internal sealed class NoPageTitleComponent : Rule, IChecks<Element>
{
    public void Check(Element node, RuleContext context)
    {
        if (node.Tag == "PageTitle")
        {
            context.Report(node, "The page's title is set with a helper, not a component. Use `pageTitle`.");
        }
    }
}
