namespace Bellows.Linting.Rules;

/// <summary>
/// Ember reserves argument names that do not start with a lower-case letter, and <c>@args</c>, <c>@arguments</c>, <c>@block</c> and
/// <c>@else</c>.
/// </summary>
[Rule("no-capital-arguments", Presets.Recommended | Presets.Recommended5)]
[Example("<Card @Title=\"A\" />", "<Card @title=\"A\" />")]
internal sealed class NoCapitalArguments : Rule, IChecks<AttributeNode>, IChecks<PathExpression>
{
    private const string Message = "Ember reserves this argument name. Choose another, starting with a lower-case letter.";

    public override Cues Cues => new(Attributes: "@*", PathParts: "@*");

    public void Check(AttributeNode node, RuleContext context)
    {
        if (IsReserved(node.Name))
        {
            context.Report(node, Message, source: node.Name[1..]);
        }
    }

    public void Check(PathExpression node, RuleContext context)
    {
        if (IsReserved(node.Head))
        {
            context.Report(node.Span with { Start = node.Span.Start + 1 }, Message, source: node.Head[1..]);
        }
    }

    private static bool IsReserved(string name) => name.StartsWith('@') && name is not [_, >= 'a' and <= 'z', ..] or "@arguments" or "@args" or "@block" or "@else";
}
