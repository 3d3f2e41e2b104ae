using System.Globalization;

namespace Bellows.Workspace.Files;

/// <summary>Turns <c>a{b,c}</c> and <c>a{1..3}</c> into the patterns that they stand for.</summary>
internal static class BraceExpansion
{
    private const int MaxPatterns = 10_000;

    public static List<string> Expand(string pattern)
    {
        var done = new List<string>();
        var pending = new Stack<string>([pattern]);
        while (done.Count < MaxPatterns && pending.TryPop(out var next))
        {
            if (FirstGroup(next) is not var (open, close, choices))
            {
                done.Add(next);
                continue;
            }

            for (var i = choices.Count - 1; i >= 0; i--)
            {
                pending.Push(next[..open] + choices[i] + next[(close + 1)..]);
            }
        }

        return done;
    }

    /// <summary>Splits the group that opens at <paramref name="open"/>. Returns where it closes, or -1.</summary>
    public static int Split(string pattern, int open, char closer, char separator, List<string> choices)
    {
        var (depth, start) = (0, open + 1);
        for (var i = start; i < pattern.Length; i++)
        {
            var c = pattern[i];
            if (depth == 0 && (c == closer || c == separator))
            {
                choices.Add(pattern[start..i]);
                start = i + 1;
                if (c == closer)
                {
                    return i;
                }
            }

            depth += c == pattern[open] ? 1 : c == closer ? -1 : 0;
            i += c == '\\' ? 1 : 0;
        }

        return -1;
    }

    private static (int Open, int Close, List<string> Choices)? FirstGroup(string pattern)
    {
        for (var i = 0; i < pattern.Length; i += pattern[i] == '\\' ? 2 : 1)
        {
            if (pattern[i] == '{' && new List<string>() is var choices && Split(pattern, i, '}', ',', choices) is >= 0 and var close
                && (choices.Count > 1 ? choices : Sequence(choices[0])) is { } found)
            {
                return (i, close, found);
            }
        }

        return null;
    }

    private static List<string>? Sequence(string text)
    {
        if (text.Split("..") is not [var from, var to])
        {
            return null;
        }

        if (short.TryParse(from, CultureInfo.InvariantCulture, out var first) && short.TryParse(to, CultureInfo.InvariantCulture, out var last))
        {
            var width = from.Length > 1 && from[0] == '0' ? from.Length : 0;
            return [.. Between(first, last).Select(number => number.ToString(CultureInfo.InvariantCulture).PadLeft(width, '0'))];
        }

        return from.Length == 1 && to.Length == 1 ? [.. Between(from[0], to[0]).Select(letter => ((char)letter).ToString())] : null;
    }

    private static IEnumerable<int> Between(int a, int b) => Enumerable.Range(Math.Min(a, b), Math.Abs(a - b) + 1);
}
