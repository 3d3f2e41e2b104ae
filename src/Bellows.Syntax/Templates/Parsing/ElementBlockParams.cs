using Bellows.Text;
using static Bellows.Syntax.Templates.TemplateCharacters;

namespace Bellows.Syntax.Templates;

/// <summary>Reads <c>as |a b|</c> in an opening tag.</summary>
internal static class ElementBlockParams
{
    public static bool StartAt(string text, int at, int end) =>
        text.AsSpan(at, end - at) is ['a', 's', .. var rest] && rest.TrimStart(HtmlSpaces) is ['|', ..];

    /// <summary>Returns the offset of what ends the tag.</summary>
    public static int Read(TreeBuilder tree, string text, int start, int end, out BlockParam[] blockParams, out TextSpan span)
    {
        var open = text.IndexOf('|', start);
        var length = text.AsSpan(open + 1, end - open - 1).IndexOfAny('|', '>', '/');
        var close = length < 0 ? end : open + 1 + length;
        span = new TextSpan(start, Math.Min(close + 1, end));
        blockParams = [];
        if (open == start + 2 || close == end || text[close] != '|')
        {
            tree.Fail(span, "These block params are malformed", "write as |name|, with plain names between the bars");
            return end;
        }

        var names = new List<BlockParam>(2);
        var list = text.AsSpan(open + 1, length);
        foreach (var range in list.SplitAny(HtmlSpaces))
        {
            var name = new TextSpan(range.Start.Value, range.End.Value).Shift(open + 1);
            if (list[range] is "this" || list[range].ContainsAny(NotInBlockParam))
            {
                tree.Fail(name, $"`{list[range]}` cannot name a block param", "use a plain name");
            }
            else if (!name.IsEmpty)
            {
                names.Add(new BlockParam(list[range].ToString(), name));
            }
        }

        var rest = text.AsSpan(span.End, end - span.End).TrimStart(HtmlSpaces);
        if (names.Count == 0)
        {
            tree.Fail(span, "These block params are empty", "name one, or remove `as ||`");
        }
        else if (rest is not ['>' or '/', ..])
        {
            tree.Fail(span, "Block params must come last in a tag", "move them after the attributes, modifiers and comments");
        }

        blockParams = [.. names];
        return end - rest.Length;
    }
}
