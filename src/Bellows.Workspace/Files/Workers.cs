using System.Runtime.ExceptionServices;

namespace Bellows.Workspace.Files;

/// <summary>Shares small jobs among all cores. Plain threads start sooner than the pool, and get a stack deep enough for the nesting limit.</summary>
internal static class Workers
{
    private const int JobsPerThread = 16;
    private const int StackBytes = 16 << 20;

    public static void For(int count, Action<int> job)
    {
        var next = -1;
        ExceptionDispatchInfo? failure = null;
        var threads = new Thread[Math.Clamp(count / JobsPerThread, 1, Environment.ProcessorCount) - 1];
        for (var i = 0; i < threads.Length; i++)
        {
            (threads[i] = new Thread(Work, StackBytes)).Start();
        }

        Work();
        Array.ForEach(threads, thread => thread.Join());
        failure?.Throw();

        void Work()
        {
            try
            {
                while (failure is null && Interlocked.Increment(ref next) is var index && index < count)
                {
                    job(index);
                }
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }

    /// <summary>Runs a job for each item of a tree, where the job finds the item's children.</summary>
    public static void Explore<T>(List<T> roots, Func<T, List<T>> job)
    {
        // One thread goes on alone until there are branches enough to share.
        var open = new Queue<T>(roots);
        while (open.Count is > 0 and < 2 * JobsPerThread)
        {
            job(open.Dequeue()).ForEach(open.Enqueue);
        }

        var branches = open.ToArray();
        For(branches.Length, i =>
        {
            for (var below = new Stack<T>([branches[i]]); below.TryPop(out var item);)
            {
                job(item).ForEach(below.Push);
            }
        });
    }
}
