using Bellows.Text;

namespace Bellows.Tests.Text;

public class TextEditsTests
{
    [Fact]
    public void An_outer_edit_hides_the_edits_inside_it()
    {
        var edits = new TextEdits("abcdef");
        edits.Replace(new TextSpan(2, 3), "X");
        edits.Remove(new TextSpan(1, 5));
        Assert.Equal("af", edits.Apply());
    }

    [Fact]
    public void Moved_text_takes_its_edits_along()
    {
        var edits = new TextEdits("abcdef");
        edits.Replace(new TextSpan(2, 3), "X");
        edits.Remove(new TextSpan(0, 4));
        edits.Insert(6, "[", new TextSpan(1, 4), "]");
        Assert.Equal("ef[bXd]", edits.Apply());
    }

    [Fact]
    public void A_later_edit_of_the_same_span_wraps_the_earlier()
    {
        var edits = new TextEdits("abc");
        edits.Replace(new TextSpan(1, 2), "X");
        edits.Wrap(new TextSpan(1, 2), "(", ")");
        edits.Insert(1, "<");
        edits.Insert(2, ">");
        Assert.Equal("a<(X)>c", edits.Apply());
    }

    [Fact]
    public void The_map_follows_kept_text_to_its_new_place()
    {
        var source = new SourceText("a.js", "a\nb");
        var (edits, map) = (new TextEdits(source.Text), new SourceMapBuilder(source, "a.js"));
        edits.Insert(2, "xx");
        Assert.Equal("a\nxxb", edits.Apply(map));
        Assert.Contains("\"mappings\":\"AAAA;AACA,EAAA\"", map.ToJson().Finish());
    }

    [Theory]
    [InlineData(1e21, "1e+21")]
    [InlineData(1e20, "100000000000000000000")]
    [InlineData(0.00001, "0.00001")]
    [InlineData(-1.5e-7, "-1.5e-7")]
    [InlineData(-0.0, "0")]
    public void Numbers_print_as_in_JavaScript(double value, string text) => Assert.Equal(text, JsonText.Number(value));
}
