namespace Bellows.Linting.Rules;

/// <summary>An argument without a value is an empty string, which is false, where a reader expects true.</summary>
[Rule("no-valueless-arguments", Presets.Recommended | Presets.Recommended5)]
[Example("<Card @open />", "<Card @open={{true}} />")]
internal sealed class NoValuelessArguments : Rule, IChecks<AttributeNode>
{
    public override Cues Cues => new(Attributes: "@*");

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node.IsArgument && node.IsValueless)
        {
            context.Report(node, $"`{node.Name}` without a value is an empty string, which is false. Give it a value.");
        }
    }
}
