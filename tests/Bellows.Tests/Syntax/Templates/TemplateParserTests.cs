using Bellows.Compiler;
using Bellows.Compiler.WireFormat;
using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Tests.Syntax.Templates;

public class TemplateParserTests
{
    private static readonly string[] Corpus = [.. Directory.EnumerateFiles(Fixtures.Corpus + "/", "*.hbs", SearchOption.AllDirectories).Order(StringComparer.Ordinal).Select(File.ReadAllText)];

    [Theory]
    [InlineData("<p>", "<p>", "never closed")]
    [InlineData("<p></b>", "</b>", "the open element is `<p>`")]
    [InlineData("<br></br>", "</br>", "void element")]
    [InlineData("{{#if a}}<p>{{/if}}</p>", "<p>", "never closed")]
    [InlineData("{{#if a}}{{/each}}", "{{/each}}", "the open block is `if`")]
    [InlineData("{{a b=1 c}}", "c", "cannot follow a named one")]
    [InlineData("{{a.0}}", "0", "`.[0]`")]
    [InlineData("{{> partial}}", "{{>", "no partials")]
    [InlineData("<p a=b{{c}}></p>", "a=b{{c}}", "needs quotes")]
    [InlineData("<p {{#if a}}b{{/if}}></p>", "{{#if a}}", "inside a tag")]
    [InlineData("<A as |b| c />", "as |b|", "must come last")]
    public void An_error_points_at_its_cause(string source, string place, string message)
    {
        var error = TemplateParser.Parse(source).Error!;
        Assert.Equal(place, error.Span.Of(source).ToString());
        Assert.Contains(message, error.Message);
    }

    [Theory]
    [InlineData("a &amp; &#x1F600; &nope;\r\n", "a & 😀 &nope;\n")]
    [InlineData("  {{! alone }}\nb", "b")]
    [InlineData("a \n {{~! c ~}} \n b", "ab")]
    [InlineData(@"\{{a}} \\{{! c }}", @"{{a}} \")]
    public void Rendered_text_is_what_the_page_shows(string source, string shown) =>
        Assert.Equal(shown, string.Concat(TemplateParser.Parse(source, ParseMode.Rendered).Children.OfType<TextNode>().Select(text => text.Chars)));

    [Fact]
    public void The_nodes_of_real_templates_cover_their_text_without_gap_or_overlap()
    {
        var trees = Corpus.Where(text => !text.Contains(@"\{{") && !text.Contains("<!--{{") && !text.Contains("<!DOCTYPE")).Select(text => TemplateParser.Parse(text)).Where(tree => tree.Error is null).ToList();
        Assert.True(trees.Count > 700);
        Assert.All(trees, tree => Assert.Equal(tree.Source, Reprint(tree, tree.Source)));
    }

    [Fact]
    public void What_follows_a_template_or_was_parsed_before_it_changes_nothing()
    {
        // Vector scans and remembered names need 16 or 32 characters ahead, which a short text alone does not have.
        string[] starts = ["{{", "{{a ", "{{#a ", "{{(", "<", "<a ", "<a b="];
        string[] parts = ["a", "a", "b-", "@", ".", ".", "this", "as", "true", "1", " ", "\n", "/", "|", "=", "é", "\u0161", "\0", "[", "]", "~", ")", "$"];
        var random = new Random(1);
        for (var i = 0; i < 100_000; i++)
        {
            var start = starts[random.Next(starts.Length)];
            var text = start + string.Concat(random.GetItems(parts, random.Next(1, 6))) + (start[0] == '<' ? "/>" : start == "{{#a " ? "}}{{/a}}" : random.Next(9) > 0 ? "}}" : "");
            Assert.Equal(Outcome(text, ""), Outcome(text, i % 2 == 0 ? new string('a', 40) : "}}".PadRight(40)));
        }

        static string Outcome(string text, string after)
        {
            var tree = TemplateParser.Parse(text + after, new TextSpan(0, text.Length));
            return text + (tree.Error is { } error ? $"{error.Span} {error.Message}" : TemplateJson.Write(tree, new SourceText("a.hbs", text)));
        }
    }

    [Fact]
    public void Damaged_templates_compile_or_get_an_error_inside_the_file()
    {
        string[] damage = ["<", ">", "{{", "}}", "\"", "'", "/", "~", "|", "=", "(", ")", "[", "\\", "<!--", "{{else}}", "{{{{", "\0", "&#", " as |", "<:a>", "@"];
        var random = new Random(1);
        for (var round = 0; round < 4000; round++)
        {
            var text = Corpus[random.Next(Corpus.Length)];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(text.Length + 1);
                text = text[..at] + damage[random.Next(damage.Length)] + text[Math.Min(text.Length, at + random.Next(21))..];
            }

            var tree = TemplateParser.Parse(text, ParseMode.Rendered);
            var error = tree.Error;
            var wire = error is null ? WireCompiler.Compile(tree, new WireOptions(EmberVersion.Latest, IsProduction: false, IsStrict: false, new TemplateScope()), out error) : null;
            Assert.True(wire is null ? error!.Span.End <= text.Length + 1 : System.Text.Json.JsonDocument.Parse(wire.Block, new() { MaxDepth = 5000 }).RootElement.GetArrayLength() == 3, text);
        }
    }

    private static string Reprint(TemplateNode node, string source) => node switch
    {
        Element element => $"{element.OpenTag.Of(source)}{Content(element, source)}{element.CloseTag.Of(source)}",
        BlockStatement block => $"{block.OpenTag.Of(source)}{Content(block.Program, source)}{(block.Inverse is { IsChained: false } ? block.ElseTag.Of(source) : "")}{Content(block.Inverse, source)}{block.CloseTag.Of(source)}",
        Template template => Content(template, source),
        _ => node.Span.Of(source).ToString(),
    };

    private static string Content(ContentParent? parent, string source) => string.Concat(parent?.Children.Select(child => Reprint(child, source)) ?? []);
}
