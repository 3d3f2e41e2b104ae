using Bellows.Workspace.Files;

namespace Bellows.Tests.Workspace.Files;

public sealed class WorkersTests
{
    private const int TreeSize = 5000;

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(33)]
    [InlineData(5003)]
    public void Each_job_runs_once(int count)
    {
        var runs = new int[count];
        Workers.For(count, i => Interlocked.Increment(ref runs[i]));
        Assert.Equal(Enumerable.Repeat(1, count), runs);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(40)]
    public void Each_item_of_a_tree_is_visited_once(int width)
    {
        var visits = new int[TreeSize];
        Workers.Explore([0], item =>
        {
            Interlocked.Increment(ref visits[item]);
            return ChildrenOf(item, width);
        });
        Assert.Equal(Enumerable.Repeat(1, TreeSize), visits);
    }

    [Fact]
    public void A_failure_ends_all_threads_and_reaches_the_caller()
    {
        Assert.Throws<IOException>(() => Workers.For(1000, i => _ = i == 700 ? throw new IOException() : 0));
        Assert.Throws<IOException>(() => Workers.Explore([0], item => item == 700 ? throw new IOException() : ChildrenOf(item, 40)));
    }

    private static List<int> ChildrenOf(int item, int width) => [.. Enumerable.Range((item * width) + 1, width).Where(child => child < TreeSize)];
}
