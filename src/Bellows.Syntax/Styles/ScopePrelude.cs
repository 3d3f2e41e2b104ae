using Bellows.Text;

namespace Bellows.Syntax.Styles;

internal static class ScopePrelude
{
    /// <summary>The selector lists in <c>@scope (root) to (limit)</c>.</summary>
    public static List<List<Selector>> SelectorsOf(string text, CssNode rule)
    {
        List<List<Selector>> lists = [];
        var prelude = text.AsSpan(0, rule.Value.End);
        for (int at = rule.Value.Start, end; at < prelude.Length; at = end)
        {
            end = CssText.SkipBrackets(prelude, at);
            if (text[at] == '(' && end > at + 1)
            {
                lists.Add(SelectorParser.Parse(text, new TextSpan(at + 1, end - 1)));
            }
        }

        return lists;
    }
}
