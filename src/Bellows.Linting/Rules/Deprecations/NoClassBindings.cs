namespace Bellows.Linting.Rules;

/// <summary><c>classBinding</c> and <c>classNameBindings</c> as arguments were removed in Ember 4.</summary>
[Rule("no-class-bindings", Presets.Recommended | Presets.Recommended5)]
[Example("<Card @classBinding=\"isOpen:open\" />", "<Card class={{if this.isOpen \"open\"}} />")]
internal sealed class NoClassBindings : Rule, IChecks<AttributeNode>, IChecks<CallNode>
{
    private const string Message = "Class bindings as arguments were removed in Ember 4. Pass `class`, with `if`.";

    public override Cues Cues => new(Attributes: "@classBinding @classNameBindings", Keys: "classBinding classNameBindings");

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node.Name is "@classBinding" or "@classNameBindings")
        {
            context.Report(node, Message);
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        foreach (var pair in node.Hash)
        {
            if (pair.Key is "classBinding" or "classNameBindings")
            {
                context.Report(pair, Message);
            }
        }
    }
}
