using Bellows.Workspace.Files;

namespace Bellows.Tests.Workspace.Files;

public sealed class DiskViewTests
{
    [Fact]
    public void A_wide_tree_is_listed_in_the_order_of_its_whole_paths()
    {
        using var folder = new TemporaryFolder();
        var random = new Random(1);

        // Some of these sort before a slash, and some after it.
        string[] names = ["a", "a-b", "a.b", "a b", "a0", "B", "é"];
        var files = Enumerable.Range(0, 600).Select(_ => string.Join('/', random.GetItems(names, random.Next(1, 5))) + ".hbs").Distinct().ToArray();
        Array.ForEach([.. files, "a/.hidden/x", "a/node_modules/x"], file => folder.Write(file));
        Assert.Equal(files.Order(StringComparer.Ordinal), new DiskView().FilesUnder(DiskView.Normalize(folder.Root)));
    }

    [Fact]
    public void Links_are_followed_unless_they_lead_back_or_nowhere()
    {
        using var folder = new TemporaryFolder();
        folder.Write("app/a/own");
        folder.Write("shared/deep/lent");
        (string, string)[] links =
        [
            ("app/a/file", "own"), ("app/a/here", "."), ("app/a/outside", "../.."), ("app/a/top", "/"), ("app/dead", "missing"), ("app/itself", "itself"),
            ("app/twin", "a"), ("app/shared", "../shared"), ("shared/deep/back", "../../app"), ("shared/deep/up", ".."),
        ];
        foreach (var (link, target) in links)
        {
            File.CreateSymbolicLink(Path.Join(folder.Root, link), target);
        }

        Assert.Equal(["a/file", "a/own", "shared/deep/lent", "twin/file", "twin/own"], new DiskView().FilesUnder(DiskView.Join(folder.Root, "app")));
    }
}
