namespace Bellows.Tests.Linting.Rules;

public sealed class CssRuleTests
{
    [Theory]
    [InlineData("<p class='a'></p><b class='b'></b>", "p.a, p.b, .a.b, i, #c, [data-d], [open]", "p.b .a.b i #c [data-d]")]
    [InlineData("<p class='a-{{@b}} {{if @c \"d\"}}'></p>", ".a-x, .d, .e", ".e")]
    [InlineData("<p class={{@a}} id={{@b}}></p>", ".x, #y", "")]
    [InlineData("<Card @class={{scoped-class 'a'}} class='b' />", ".a, .b, .c", ".c")]
    [InlineData("<p></p>", ":global(.a) p, p :deep(.b) .c, p:not(.d), :root", "")]
    [InlineData("<p></p>", "@keyframes a { from {} } p :deep(.b) { .c {} } p { .d {} } p", ".d")]
    public void Finds_selectors_that_cannot_match(string html, string selectors, string expected) =>
        Assert.Equal(expected, Sources("no-unused-scoped-selector", $"{html}<style scoped>{selectors} {{}}</style>"));

    [Fact]
    public void Follows_the_options_of_the_project()
    {
        using var folder = new TemporaryFolder();
        folder.Write("package.json", """{ "name": "shop", "bellows": { "scopedCss": true, "scopedByDefault": true } }""");
        var path = Path.ChangeExtension(folder.Write("app/card.css", "p {}\n.a {}"), ".hbs");
        var findings = TestLinter.For("no-unused-scoped-selector", path: path).Check("<p></p><style>i {}</style><style global>b {}</style>");
        Assert.Equal(["`.a` in card.css:2", "`i`"], findings.Select(finding => finding.Message.Split("match ")[1].Split(". ")[0]).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Checks_the_names_given_to_local()
    {
        using var folder = new TemporaryFolder();
        var path = Path.ChangeExtension(folder.Write("card.css", ".a {} :global(.b) {}"), ".gjs");
        const string source = "import s from './card.css'; <template>{{local s 'a' (if 'c' 'b')}}{{s.d}}{{#let 1 as |s|}}{{s.e}}{{/let}}</template>";
        Assert.Equal("'b' s.d", Sources("no-unknown-css-module-class", source, path));

        folder.Write("card.ts", "import styles from './card.css'; export default class { look = styles; }");
        Assert.Equal("this.look.b 'c'", Sources("no-unknown-css-module-class", "{{this.look.a}}{{this.look.b}}{{local this.look 'c'}}{{this.other.d}}", Path.ChangeExtension(path, ".hbs")));
    }

    [Theory]
    [InlineData("no-bound-scoped-style", "<style scoped inline>{{@a}}</style><style>{{@b}}</style><style scoped>{{@c}}</style>", "{{@c}}")]
    [InlineData("require-style-scope", "<style global></style><style scoped global></style>", "<style scoped global>")]
    [InlineData("no-invalid-scoped-class", "{{scoped-class}}{{scoped-class 'a' 'b'}}<p {{scoped-class 'a'}}></p>", "{{scoped-class}} {{scoped-class 'a' 'b'}} scoped-class")]
    public void Reports_only_the_misuse(string rule, string template, string expected) => Assert.Equal(expected, Sources(rule, template));

    private static string Sources(string rule, string text, string path = "app/components/example.hbs") =>
        string.Join(' ', TestLinter.For(rule, path: path).Check(text).Select(finding => finding.Source.ToString()));
}
