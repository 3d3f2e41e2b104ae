using Bellows.Workspace.Files;

namespace Bellows.Tests.Workspace.Files;

public sealed class FileFinderTests : IDisposable
{
    private readonly string _root = Directory.CreateTempSubdirectory("bellows-").FullName;

    public void Dispose() => Directory.Delete(_root, recursive: true);

    [Fact]
    public void A_tree_that_threads_share_is_listed_shallow_first_and_then_by_name()
    {
        var folders = Enumerable.Range(10, 70).ToList();
        string[] expected = [.. folders.Select(n => $"{n}/é.hbs"), .. folders.Select(n => $"{n}/below/a.hbs")];
        foreach (var path in expected.Append("10/dist/built.hbs").Append("10/notes.md"))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Join(_root, path))!);
            File.WriteAllText(Path.Join(_root, path), "");
        }

        Directory.CreateSymbolicLink(Path.Join(_root, "11/loop"), _root);
        Assert.Equal(expected, new FileFinder(_root, name => name.EndsWith(".hbs")) { Excluded = [new Glob("**/dist/**")] }.Find("."));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1 << 16)]
    [InlineData((1 << 18) + 1)]
    public void A_file_is_read_whole_at_any_size(int length)
    {
        var text = string.Concat(Enumerable.Range(0, length).Select(n => (char)('a' + (n % 23))));
        File.WriteAllText(Path.Join(_root, "a.hbs"), text);
        Assert.True(TextFile.TryRead(Path.Join(_root, "a.hbs"), out var file, out _));
        Assert.Equal(text, file.Text);
    }
}
