using System.Text;
using DiffPlex;
using DiffPlex.Model;

namespace Bellows.Codemods.Support;

/// <summary>Writes a change as a patch that <c>git apply</c> takes.</summary>
internal static class UnifiedDiff
{
    private const int Context = 3;

    // A comparison takes the square of the lines that differ, so a long file is compared a window at a time.
    private const int Window = 1000;

    public static string Of(Change change)
    {
        if (change.NewPath is null)
        {
            return Of(change.File.Path, change.File.Text, change.File.Path, change.Text);
        }

        var absorbed = change.Absorbed is null ? "" : Of(change.Absorbed.Path, change.Absorbed.Text, null, "");
        return Of(change.File.Path, change.File.Text, null, "") + absorbed + Of(null, "", change.NewPath, change.Text);
    }

    private static string Of(string? oldPath, string oldText, string? newPath, string newText)
    {
        var (before, after) = (LinesOf(oldText), LinesOf(newText));
        var blocks = Compare(before, after);
        var patch = new StringBuilder($"--- {NameOf("a/", oldPath)}\n+++ {NameOf("b/", newPath)}\n");
        for (int first = 0, last = 0; first < blocks.Count; first = ++last)
        {
            while (last + 1 < blocks.Count && blocks[last + 1].DeleteStartA - blocks[last].DeleteStartA - blocks[last].DeleteCountA <= 2 * Context)
            {
                last++;
            }

            var at = Math.Max(0, blocks[first].DeleteStartA - Context);
            var end = Math.Min(before.Length, blocks[last].DeleteStartA + blocks[last].DeleteCountA + Context);
            var hunk = blocks[first..(last + 1)];
            var growth = hunk.Sum(block => block.InsertCountB - block.DeleteCountA);
            patch.Append("@@ -").Append(RangeOf(at, end - at)).Append(" +").Append(RangeOf(at + hunk[0].InsertStartB - hunk[0].DeleteStartA, end - at + growth)).Append(" @@\n");
            foreach (var block in hunk)
            {
                Append(' ', before, at, block.DeleteStartA - at);
                Append('-', before, block.DeleteStartA, block.DeleteCountA);
                Append('+', after, block.InsertStartB, block.InsertCountB);
                at = block.DeleteStartA + block.DeleteCountA;
            }

            Append(' ', before, at, end - at);
        }

        return patch.ToString();

        void Append(char mark, string[] lines, int start, int count)
        {
            for (var i = start; i < start + count; i++)
            {
                patch.Append(mark).Append(lines[i]).Append(lines[i].EndsWith('\n') ? "" : "\n\\ No newline at end of file\n");
            }
        }
    }

    private static List<DiffBlock> Compare(string[] before, string[] after)
    {
        List<DiffBlock> blocks = [];
        for (var (a, b) = (0, 0); a < before.Length || b < after.Length;)
        {
            var (endA, endB) = (Math.Min(before.Length, a + Window), Math.Min(after.Length, b + Window));
            var found = Differ.Instance.CreateDiffs(string.Concat(before[a..endA]), string.Concat(after[b..endB]), ignoreWhiteSpace: false, ignoreCase: false, new LinesWithEnds()).DiffBlocks
                .Select(block => new DiffBlock(a + block.DeleteStartA, block.DeleteCountA, b + block.InsertStartB, block.InsertCountB)).ToList();

            // A late difference may only be the window's edge, so the next window starts with it.
            if ((endA < before.Length || endB < after.Length) && found is [.., var last] && last.DeleteStartA - a + last.InsertStartB - b > Window)
            {
                (endA, endB) = (last.DeleteStartA, last.InsertStartB);
                found.Remove(last);
            }

            blocks.AddRange(found);
            (a, b) = (endA, endB);
        }

        return blocks;
    }

    private static string[] LinesOf(string text) => text.Split('\n') is var lines ? [.. lines[..^1].Select(line => line + "\n"), .. lines[^1..].Where(line => line != "")] : [];

    private static string NameOf(string side, string? path) => path is null ? "/dev/null" : side + CodemodRun.Show(path);

    private static string RangeOf(int start, int count) => $"{(count == 0 ? start : start + 1)},{count}";

    private sealed class LinesWithEnds : IChunker
    {
        public IReadOnlyList<string> Chunk(string text) => LinesOf(text);
    }
}
