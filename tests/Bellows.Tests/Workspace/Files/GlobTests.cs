using Bellows.Workspace.Files;

namespace Bellows.Tests.Workspace.Files;

public sealed class GlobTests
{
    [Theory]
    [InlineData("**/*.hbs", "a.hbs", true)]
    [InlineData("**/*.hbs", "a/b/c.hbs", true)]
    [InlineData("**/*.hbs", "a/.b/c.hbs", false)]
    [InlineData("**/.b/*.hbs", "a/.b/c.hbs", true)]
    [InlineData("*.hbs", "a/b.hbs", false)]
    [InlineData("./a/*", "a/b", true)]
    [InlineData("a/**", "a", true)]
    [InlineData("a/**/b", "a/b", true)]
    [InlineData("a**b", "a/b", false)]
    [InlineData("**/dist/**", "/x/dist/y", true)]
    [InlineData("*.{hbs,g{j,t}s}", "a.gts", true)]
    [InlineData("{a/b,c}/*", "a/b/x", true)]
    [InlineData("{a}", "{a}", true)]
    [InlineData("v{08..10}", "v09", true)]
    [InlineData("[!a-c]?", "dx", true)]
    [InlineData("[]a]", "]", true)]
    [InlineData("[[:digit:]x]", "7", true)]
    [InlineData(@"\[id\].hbs", "[id].hbs", true)]
    [InlineData("*.@(js|ts)", "a.ts", true)]
    [InlineData("*.(js|ts)", "a.js", true)]
    [InlineData("(auth)/*", "(auth)/a", true)]
    [InlineData("!(a|b).hbs", "a.hbs", false)]
    [InlineData("!(a|b).hbs", "ab.hbs", true)]
    [InlineData("+(ab|c)", "abcab", true)]
    [InlineData("a?(b)c", "abbc", false)]
    [InlineData("!a/**", "b/c", true)]
    [InlineData("*a*a*a*a*a*a*a*a*a*a*a*a*b*", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa", false)]
    public void Matches_as_minimatch_does(string pattern, string path, bool matches) => Assert.Equal(matches, new Glob(pattern).IsMatch(path));

    [Fact]
    public void Finds_shallow_files_first_and_obeys_gitignore()
    {
        using var folder = new TemporaryFolder();
        folder.Write(".gitignore", "/out/\r\n*.gen.hbs\r\n# z.hbs\r\n");
        folder.Write("a/.gitignore", "!kept.gen.hbs\nb/**\n!b/c.hbs");
        foreach (var path in "z.hbs z.txt x.gen.hbs out/a.hbs a/out/a.hbs a/kept.gen.hbs a/b/c.hbs a/b/d.hbs .hidden/a.hbs tmp/a.hbs".Split(' '))
        {
            folder.Write(path);
        }

        Directory.CreateSymbolicLink(Path.Join(folder.Root, "a/loop"), folder.Root);
        var finder = new FileFinder(folder.Root, name => name.EndsWith(".hbs")) { UsesGitIgnore = true, Excluded = [new Glob("**/tmp/**")] };
        Assert.Equal(["z.hbs", "a/kept.gen.hbs", "a/b/c.hbs", "a/out/a.hbs"], finder.Find("."));
        Assert.Equal(["a/b/c.hbs"], finder.Find("a/b"));
        Assert.Equal([$"{folder.Root}/a/b/c.hbs"], finder.Find($"{folder.Root}/a/b/*"));
        Assert.Empty(finder.Find("out"));
    }

    [Fact]
    public void The_nearest_editorconfig_wins()
    {
        using var folder = new TemporaryFolder();
        folder.Write(".editorconfig", "root = true\n[*]\nindent_size = 2\nend_of_line = LF ; why\n[*.{hbs,gts}]\nindent_size = 4");
        folder.Write("a/.editorconfig", "[/b.hbs]\nindent_size = tab\ntab_width = 8");
        var config = new EditorConfig();
        Assert.Equal("4", config.For(Path.Join(folder.Root, "a/c.hbs"))["indent_size"]);
        Assert.Equal("8", config.For(Path.Join(folder.Root, "a/b.hbs"))["indent_size"]);
        Assert.Equal("lf", config.For(Path.Join(folder.Root, "a.js"))["end_of_line"]);
    }
}
