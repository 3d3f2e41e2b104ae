using Bellows.Syntax.Styles;
using Bellows.Workspace.Styles;

namespace Bellows.Tests.Workspace.Styles;

public sealed class CssModuleTypesTests
{
    [Theory]
    [InlineData(".a :global(.b) :global .c :local .d, .e {}", true, "a d e")]
    [InlineData(":global { .a {} :local(.b) {} }", true, "b")]
    [InlineData(".a :local(.b) {}", false, "b")]
    [InlineData(".a { &-b { & .c {} } }", true, "a a-b c")]
    [InlineData("@value a: 1px; @value b, x as c from './x.css'; :export { d: 1 }", true, "a b c d")]
    [InlineData(".sm\\:a[href='.b'] { top: .5px } @keyframes k { 1.5% {} }", true, "sm:a")]
    public void Finds_what_a_module_exports(string css, bool isLocal, string expected) =>
        Assert.Equal(expected, string.Join(' ', new CssModuleNames(CssParser.Parse(css), isLocal).Declared));

    [Fact]
    public void Updates_what_it_can_and_removes_only_what_it_wrote()
    {
        using var folder = new TemporaryFolder();
        folder.Write("package.json", "{}");
        folder.Write("app/a.module.css", ".it\\'s {}");
        var declaration = folder.Write("app/a.module.css.d.ts", "old\r\n");
        folder.Write("app/broken.module.css", ".a {");
        var orphan = folder.Write("app/gone.module.css.d.ts", CssModuleTypes.Declare(["a"]));
        var written = folder.Write("app/mine.module.css.d.ts", "export {};");
        folder.Write("app/plain.css", ".a {}");
        DeclarationState[] expected = [DeclarationState.Outdated, DeclarationState.Failed, DeclarationState.Orphaned];

        Assert.Equal(expected, new CssModuleTypes(folder.Root, writes: false).Run([]).Select(result => result.State));
        Assert.Equal(("old\r\n", true), (File.ReadAllText(declaration), File.Exists(orphan)));
        Assert.Equal(expected, new CssModuleTypes(folder.Root, writes: true).Run([]).Select(result => result.State));
        Assert.Contains("{\r\n  readonly 'it\\'s': string;\r\n}", File.ReadAllText(declaration));
        Assert.Equal((false, true), (File.Exists(orphan), File.Exists(written)));
    }
}
