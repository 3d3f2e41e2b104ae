using System.Text.Json;
using Bellows.Text;

namespace Bellows.Tests.Text;

public class VectorScanTests
{
    private const string Base64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    private static readonly string[] Parts = ["a", "aVeryLongNameThatCrossesABlock", " ", "                   ", "\n", "\r\n", "\r", "\"", "\\", ".", "\t", "\u0001", "é", "語", "😀", "$_9"];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 4)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Quoted_text_reads_back_the_same(int seed)
    {
        foreach (var text in Texts(seed))
        {
            Assert.Equal(text, JsonElement.Parse(JsonText.Quote(text)).GetString());
            Assert.Equal(JsonText.Quote(text), new PooledBuffer<byte>(1).AppendJson(text).Finish());
        }
    }

    [Fact]
    public void Half_a_surrogate_pair_is_escaped() => Assert.Equal("\"0123456789abcde\\ud800x\\udc00\"", JsonText.Quote("0123456789abcde\ud800x\udc00"));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_kept_sign_is_mapped_and_every_mapping_leads_to_its_own_character(int seed)
    {
        foreach (var text in Texts(seed))
        {
            var source = new SourceText("a.js", text);
            var (edits, map) = (new TextEdits(text), new SourceMapBuilder(source, "a.js"));
            edits.Insert(Math.Max(0, text.LastIndexOf('.')), "#\n#");
            var output = new SourceText("b.js", edits.Apply(map));
            var pairs = Decode(JsonElement.Parse(map.ToJson().Finish()).GetProperty("mappings").GetString()!)
                .Select(pair => (Written: output.Text[output.OffsetOf(pair.Generated)], Offset: source.OffsetOf(pair.Original))).Where(pair => pair.Written != '#').ToList();
            Assert.All(pairs, pair => Assert.Equal(text[pair.Offset], pair.Written));
            Assert.Equal(text.Index().Where(c => c.Item == '.').Select(c => c.Index), pairs.Where(pair => pair.Written == '.').Select(pair => pair.Offset));
        }
    }

    private static IEnumerable<string> Texts(int seed)
    {
        var random = new Random(seed);
        return Enumerable.Range(1, 150).Select(length => string.Concat(random.GetItems(Parts, length)));
    }

    private static IEnumerable<(LinePosition Generated, LinePosition Original)> Decode(string mappings)
    {
        var (line, column) = (1, 0);
        foreach (var (index, segments) in mappings.Split(';').Index())
        {
            var generated = 0;
            foreach (var segment in segments.Split(',', StringSplitOptions.RemoveEmptyEntries))
            {
                var (numbers, value, shift) = (new List<int>(), 0, 0);
                foreach (var digit in segment.Select(c => Base64.IndexOf(c)))
                {
                    (value, shift) = (value | ((digit & 31) << shift), shift + 5);
                    if (digit < 32)
                    {
                        numbers.Add(value % 2 == 0 ? value / 2 : -(value / 2));
                        (value, shift) = (0, 0);
                    }
                }

                (generated, line, column) = (generated + numbers[0], line + numbers[2], column + numbers[3]);
                yield return (new LinePosition(index + 1, generated), new LinePosition(line, column));
            }
        }
    }
}
