namespace Bellows.Linting.Rules;

/// <summary>Of two attributes or arguments with one name, only the last counts. The fix keeps that value.</summary>
[Rule("no-duplicate-attributes", Presets.Recommended | Presets.Recommended5 | Presets.A11y, Fixes = true)]
[Example("<div title=\"a\" title=\"a\"></div>", "<div title=\"a\"></div>")]
internal sealed class NoDuplicateAttributes : Rule, IChecks<Element>, IChecks<CallNode>
{
    public override Cues Cues => new(Forms: Forms.SeveralAttributes | Forms.SeveralKeys);

    public void Check(Element node, RuleContext context) => Check(node, node.Attributes, attribute => attribute.Name, context);

    public void Check(CallNode node, RuleContext context)
    {
        if (node is not Modifier)
        {
            Check(node, node.Hash, pair => pair.Key, context);
        }
    }

    private static void Check<T>(TemplateNode owner, T[] items, Func<T, string> nameOf, RuleContext context)
        where T : TemplateNode
    {
        // Comparing each with each is the fastest for the few that real templates have.
        var latest = items.Length > 32 ? new Dictionary<string, T>() : null;
        bool? hasSplat = null;
        for (var i = 0; i < items.Length; i++)
        {
            var (item, name) = (items[i], nameOf(items[i]));
            var earlier = latest?.GetValueOrDefault(name);
            latest?[name] = item;
            for (var j = 0; latest is null && j < i; j++)
            {
                earlier = nameOf(items[j]) == name ? items[j] : earlier;
            }

            if (earlier is not null)
            {
                var isSame = context.TextOf(earlier) == context.TextOf(item) && !(hasSplat ??= (owner as Element)?.Has("...attributes") == true);
                var fix = isSame ? Fix.Remove(item, context) : item is AttributeNode { Name: "class" } ? null : Fix.Remove(earlier, context);
                context.Report(item.Span, owner.Span, $"`{name}` is given twice, so one value is lost. Keep one.", fix);
            }
        }
    }
}
