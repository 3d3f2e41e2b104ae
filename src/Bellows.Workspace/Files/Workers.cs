using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Bellows.Workspace.Files;

/// <summary>Shares small jobs among all cores. Plain threads start sooner than the pool, and get a stack deep enough for the nesting limit.</summary>
internal static class Workers
{
    private const int JobsPerThread = 16, ManyJobs = 500;
    private const int StackBytes = 16 << 20;

    // The size of a tree is not known beforehand, and idle explorers spin.
    private const int MaxExplorers = 8;

    public static void For(int count, Action<int> job)
    {
        if (count >= ManyJobs)
        {
            HugePages.CommitNursery();
        }

        var taken = 0;
        Repeat(count / JobsPerThread, () =>
        {
            // Neighbours share a folder and cache lines, so they go to one thread until the end is near.
            var size = Math.Clamp((count - taken) / (Environment.ProcessorCount * JobsPerThread), 1, JobsPerThread);
            var end = Interlocked.Add(ref taken, size);
            for (var index = end - size; index < Math.Min(end, count); index++)
            {
                job(index);
            }

            return end < count;
        });
    }

    /// <summary>Runs a job for each item of a tree, where the job finds the item's children.</summary>
    public static void Explore<T>(List<T> roots, Func<T, List<T>> job)
    {
        // One thread goes on alone until there are branches enough to share.
        var first = new Queue<T>(roots);
        while (first.Count is > 0 and < JobsPerThread)
        {
            job(first.Dequeue()).ForEach(first.Enqueue);
        }

        var (open, unfinished) = (new ConcurrentStack<T>(first), first.Count);
        Repeat(unfinished == 0 ? 1 : MaxExplorers, () =>
        {
            if (open.TryPop(out var item))
            {
                var children = job(item);
                Interlocked.Add(ref unfinished, children.Count - 1);
                children.ForEach(open.Push);
            }
            else
            {
                Thread.Yield();
            }

            return Volatile.Read(ref unfinished) > 0;
        });
    }

    /// <summary>Each thread, this one among them, calls <paramref name="step"/> until it gives false or throws on any of them.</summary>
    private static void Repeat(int wantedThreads, Func<bool> step)
    {
        ExceptionDispatchInfo? failure = null;
        var threads = new Thread[Math.Clamp(wantedThreads, 1, Environment.ProcessorCount) - 1];
        for (var i = 0; i < threads.Length; i++)
        {
            threads[i] = new Thread(Cores.Elsewhere(Work), StackBytes);
            threads[i].Start();
        }

        Work();
        Array.ForEach(threads, thread => thread.Join());
        failure?.Throw();

        void Work()
        {
            try
            {
                while (Volatile.Read(ref failure) is null && step())
                {
                    HugePages.ClearNext();
                }
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
