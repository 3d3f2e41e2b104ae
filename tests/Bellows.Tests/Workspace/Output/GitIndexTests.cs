using Bellows.Scaffolding.Projects;
using Bellows.Workspace.Files;
using Bellows.Workspace.Output;

namespace Bellows.Tests.Workspace.Output;

public sealed class GitIndexTests
{
    [Theory]
    [InlineData("init -q", "add .")]
    [InlineData("init -q", "add --intent-to-add .")]
    [InlineData("init -q", "add .", "update-index --index-version 4")]
    [InlineData("init -q", "add .", "update-index --split-index")]
    [InlineData("init -q --object-format=sha256", "add .")]
    [InlineData("init -q --separate-git-dir=../elsewhere", "add .")]
    public void Knows_what_git_added(params string[] commands)
    {
        using var folder = new TemporaryFolder();
        string[] names = ["a", "docs/ü.md", $"docs/{new string('x', 200)}", "docs/z/deep.md", "seven77", "eight888"];
        var files = Array.ConvertAll(names, name => RealPaths.Of(folder.Write($"project/{name}")));
        var root = $"{folder.Root}/project";
        Assert.All(commands, command => Assert.Equal(0, Programs.Run(root, "git", command.Split(' '))));

        var index = new GitIndex();
        Assert.All(files, file => Assert.True(index.Tracks(file), file));
        Assert.False(index.Tracks(RealPaths.Of(folder.Write("project/docs/later.md"))));
    }
}
