namespace Bellows.Linting.Declarations;

/// <summary>Finds the <c>@deprecated</c> tags of JSDoc comments.</summary>
internal static class DeprecationTags
{
    private const string Tag = "@deprecated";

    /// <summary>The text of each tag, by the offset of the code that its comment describes.</summary>
    public static Dictionary<int, string> In(string text, IEnumerable<TextSpan> comments)
    {
        Dictionary<int, string> tags = [];
        foreach (var comment in text.Contains(Tag, StringComparison.Ordinal) ? comments : [])
        {
            // A plain comment between a JSDoc comment and its code does not part them.
            tags.Remove(comment.Start, out var earlier);
            if ((comment.Of(text) is ['/', '*', '*', .. var body, '*', '/'] ? Read(body) : earlier) is { } reason)
            {
                tags[text.Length - text.AsSpan(comment.End).TrimStart().Length] = reason;
            }
        }

        return tags;
    }

    private static string? Read(ReadOnlySpan<char> body)
    {
        if (!body.Contains(Tag, StringComparison.Ordinal))
        {
            return null;
        }

        var words = body.ToString().Split('\n').SelectMany(line => line.TrimStart().TrimStart('*').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        var fromTag = words.SkipWhile(word => word.TrimEnd(':', '.', ',') != Tag).ToList();
        return fromTag is [] ? null : string.Join(' ', fromTag.Skip(1).TakeWhile(word => word is not ['@', _, ..] || word.Contains('/')));
    }
}
