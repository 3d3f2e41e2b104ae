namespace Bellows.Linting.Rules;

/// <summary><c>this.this</c> is a slip, and reads a property that does not exist.</summary>
[Rule("no-chained-this", Fixes = true)]
[Example("{{this.this.title}}", "{{this.title}}")]
internal sealed class NoChainedThis : Rule, IChecks<Element>, IChecks<PathExpression>
{
    private const string Message = "`this.this` reads a property that does not exist. Remove one `this`.";

    public void Check(Element node, RuleContext context)
    {
        if (node.Tag.StartsWith("this.this.", StringComparison.Ordinal))
        {
            var shorter = WithOneThis(node.Tag);
            var fix = Fix.Replace(node.TagSpan, shorter);
            context.Report(node, Message, node.CloseTag.IsEmpty ? fix : fix.And(Fix.Replace(node.CloseTag, $"</{shorter}>")));
        }
    }

    public void Check(PathExpression node, RuleContext context)
    {
        // The parser folds the two into one.
        if (node.HeadKind == HeadKind.This && node.Span.Of(context.Text).StartsWith("this.this."))
        {
            var shorter = WithOneThis(node.Span.Of(context.Text));
            context.Report(node, Message, node.IsCallee ? Fix.RenameCallee((CallNode)node.Parent!, shorter, context) : Fix.Replace(node, shorter));
        }
    }

    private static string WithOneThis(ReadOnlySpan<char> path)
    {
        while (path.StartsWith("this.this."))
        {
            path = path["this.".Length..];
        }

        return path.ToString();
    }
}
