using System.Text;
using Bellows.Compiler.ScopedStyles;
using Bellows.Syntax.Styles;

namespace Bellows.Tests.Syntax.Styles;

public sealed class CssParserTests
{
    [Theory]
    [InlineData("bootstrap/dist/css")]
    [InlineData("tailwindcss")]
    [InlineData("tailwindcss-3/src/css")]
    [InlineData("bootstrap/scss")]
    public void Reprints_real_style_sheets_byte_for_byte(string folder)
    {
        var files = Directory.GetFiles(Path.Join(Fixtures.Repository, ".fixtures/styles/node_modules", folder), "*.*css");
        Assert.NotEmpty(files);
        foreach (var file in files)
        {
            var sheet = CssParser.Parse(File.ReadAllText(file), CssParser.SyntaxOf(file));
            Assert.True(sheet.Error is null, $"{file}: {sheet.Error}");
            Assert.Equal(File.ReadAllBytes(file), Encoding.UTF8.GetBytes(Print(sheet)));
        }
    }

    [Theory]
    [InlineData("a{b:c;d:e}", "Rule(Declaration Declaration)")]
    [InlineData("a { b:hover { c: d } /* } */ }", "Rule(Rule(Declaration) Comment)")]
    [InlineData("a { --b: { c; d }; --e:; f: url(g;h'}) }", "Rule(Declaration Declaration Declaration)")]
    [InlineData(".a\\{\\; { content: '};\\'' }", "Rule(Declaration)")]
    [InlineData("@new thing; @newer (a: b) { c { d: e } }", "AtRule AtRule(Rule(Declaration))")]
    [InlineData("a { filter: alpha(a=1) progid:X.Y(b=2) }", "Rule(Declaration)")]
    public void Finds_the_structure(string css, string expected)
    {
        var sheet = CssParser.Parse(css);
        Assert.Null(sheet.Error);
        Assert.Equal(expected, Shape(sheet.Nodes));

        static string Shape(List<CssNode> nodes) => string.Join(' ', nodes.Select(node => node.Kind + (node.Children is null ? "" : $"({Shape(node.Children)})")));
    }

    [Theory]
    [InlineData("a ^{ b: c", "block is never closed")]
    [InlineData("a { b: c } ^}", "closes nothing")]
    [InlineData("a { b: ^'c }\n", "string is never closed")]
    [InlineData("a { b: c^(d }", "`(` is never closed")]
    [InlineData("a^[b { c: d }", "`[` is never closed")]
    [InlineData("a { ^b c }", "has no `:`")]
    [InlineData("a { b: ^c\n d: e }", "`;` is missing")]
    [InlineData("a {} ^/* b", "comment is never closed")]
    [InlineData("^color: red;", "neither a rule")]
    public void Says_where_CSS_is_broken(string marked, string message)
    {
        var error = CssParser.Parse(marked.Replace("^", "")).Error!;
        Assert.Contains(message, error.Message);
        Assert.Equal(marked.IndexOf('^'), error.Span.Start);
    }

    [Theory]
    [InlineData("a{")]
    [InlineData(":is(")]
    public void Refuses_endless_nesting(string opening) =>
        Assert.Contains("nested too deeply", CssParser.Parse(string.Concat(Enumerable.Repeat(opening, 200_000))).Error!.Message);

    [Fact]
    public void Any_text_is_refused_or_reprinted_and_scoped()
    {
        string[] pieces = [.. "{ } ( ) [ ] ; : :: , > & * | . # \\ ' \" /* */ = a .b --c url( :is( :global( :deep( :not( :nth-child( of @scope @keyframes @import animation: [class= é".Split(' '), " ", "\n"];
        var (random, accepted) = (new Random(4), 0);
        for (var i = 0; i < 100_000; i++)
        {
            var soup = string.Concat(random.GetItems(pieces, random.Next(1, 8)));
            var sheet = CssParser.Parse((i % 3) switch { 0 => soup, 1 => soup + "{}", _ => $"@keyframes a{{}}a{{{soup}}}" });
            var scope = new StyleScope("s", (StyleDialect)(i % 5));
            _ = new CssModuleNames(sheet);
            if (SheetScoper.Survey(sheet, scope) is null)
            {
                accepted++;
                Assert.Equal(sheet.Text, Print(sheet));
                Assert.EndsWith("}", SheetScoper.Rewrite(sheet, scope, ["@layer l"]));
            }
        }

        Assert.InRange(accepted, 10_000, 90_000);
    }

    /// <summary>Joins the nodes' parts. Between them only punctuation is copied, so whatever the tree lacks is lost.</summary>
    private static string Print(StyleSheet sheet)
    {
        var (output, at) = (new StringBuilder(), 0);
        Write(sheet.Nodes);
        Copy(sheet.Text.Length, sheet.Text.Length, ";");
        return output.ToString();

        void Write(List<CssNode> nodes)
        {
            foreach (var node in nodes)
            {
                Copy(node.Span.Start, node.Kind == CssKind.Comment ? node.Span.End : node.Span.Start, ";");
                if (node.Kind != CssKind.Comment)
                {
                    Copy(node.Name.Start, node.Name.End, "@");
                    Copy(node.Value.Start, node.Value.End, ":");
                }

                if (node.Children is not null)
                {
                    var open = sheet.Text.IndexOf('{', at);
                    Copy(open, open + 1, "");
                    Write(node.Children);
                    Copy(node.Span.End - 1, node.Span.End, ";");
                }
            }
        }

        void Copy(int start, int end, string punctuation)
        {
            output.Append(sheet.Text[at..start].Where(c => CssText.IsSpace(c) || punctuation.Contains(c)).ToArray()).Append(sheet.Text[start..end]);
            at = end;
        }
    }
}
