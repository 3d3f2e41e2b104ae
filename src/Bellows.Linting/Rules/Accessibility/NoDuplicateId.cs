namespace Bellows.Linting.Rules;

/// <summary>Labels and ARIA references find only the first element with an id. Branches that never render together may share one.</summary>
[Rule("no-duplicate-id", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<p id=\"a\"></p><p id=\"a\"></p>", "<p id=\"a\"></p><p id=\"b\"></p>")]
internal sealed class NoDuplicateId : Rule, IChecks<AttributeNode>, IChecks<CallNode>
{
    public override Cues Cues => new(Attributes: "id @id @elementId", Keys: "id elementId");

    public void Check(AttributeNode node, RuleContext context)
    {
        if (node.Name is not ("id" or "@id" or "@elementId"))
        {
            return;
        }

        // The same text names different ids under different block params.
        var declarer = node.Value is Mustache mustache && ((mustache.Callee as SubExpression)?.Callee ?? mustache.Callee) is PathExpression path ? node.DeclarerOf(path.FirstName) : null;
        var id = node.Value is Concat concat ? string.Concat(concat.Parts.Select(part => Spell(part, context))) : Spell(node.Value, context);
        if (id is not ("{{unique-id}}" or "{{(unique-id)}}"))
        {
            Note(node, declarer is null ? id : $"{id} {declarer.Span.Start}", context);
        }
    }

    public void Check(CallNode node, RuleContext context)
    {
        if (node.IsStatement && node.Hash.Length > 0 && !node.IsControlFlow
            && (node.FindPair("elementId")?.Value.StringValue ?? node.FindPair("id")?.Value.StringValue) is { Length: > 0 } id)
        {
            Note(node, id, context);
        }
    }

    private static string Spell(TemplateNode part, RuleContext context) => (part as TextNode)?.Chars ?? ((Mustache)part).Callee.StringValue ?? context.TextOf(part);

    private static void Note(TemplateNode node, string id, RuleContext context)
    {
        var seen = context.State<Dictionary<string, List<(TextSpan Branch, TextSpan Statement)>>>();
        if (!seen.TryGetValue(id, out var places))
        {
            seen[id] = places = [];
        }

        if (places.Exists(place => place.Branch.Contains(node.Span) || !place.Statement.Contains(node.Span)))
        {
            context.Report(node, "Another element has this id, and references find only the first. Make it unique.");
            return;
        }

        var (branch, statement) = (default(TextSpan), default(TextSpan));
        for (var outer = node.Parent; outer is not null; outer = outer.Parent)
        {
            if (outer is Block { Parent: CallNode { IsControlFlow: true } call })
            {
                (branch, statement) = (branch.IsEmpty ? outer.Span : branch, call.Span);
            }
        }

        places.Add((branch, statement));
    }
}
