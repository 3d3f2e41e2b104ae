using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Bellows.Workspace.Files;

/// <summary>Shares small jobs among all cores. Plain threads start sooner than the pool, and get a stack deep enough for the nesting limit.</summary>
internal static class Workers
{
    private const int JobsPerThread = 16, RangesPerThread = 16, ManyJobs = 500;
    private const int StackBytes = 16 << 20;

    // The size of a tree is not known beforehand. An idle explorer spins for about a millisecond, and then sleeps between its turns.
    private const int MaxExplorers = 8, TurnsBeforeSleep = 1000;

    public static void For(int count, Action<int> job) => ForRanges(count, JobsPerThread, ranges =>
    {
        foreach (var (start, end) in ranges)
        {
            for (var index = start; index < end; index++)
            {
                job(index);
                HugePages.ClearNext();
            }
        }
    });

    /// <summary>Each thread calls <paramref name="work"/> once, with the runs of jobs that fall to it as it asks for them.</summary>
    public static void ForRanges(int count, int longest, Action<IEnumerable<(int Start, int End)>> work)
    {
        if (count >= ManyJobs)
        {
            HugePages.CommitNursery();
        }

        var taken = 0;
        Share(count / JobsPerThread, () => work(Ranges()), stop: () => Volatile.Write(ref taken, count));

        IEnumerable<(int, int)> Ranges()
        {
            while (Volatile.Read(ref taken) is var before && before < count)
            {
                // Neighbours share a folder and cache lines, so they go to one thread until the end is near.
                var size = Math.Clamp((count - before) / (Environment.ProcessorCount * RangesPerThread), 1, longest);
                var end = Interlocked.Add(ref taken, size);
                yield return (Math.Min(end - size, count), Math.Min(end, count));
            }
        }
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

        var (open, unfinished, isStopped) = (new ConcurrentStack<T>(first), first.Count, false);
        Share(unfinished == 0 ? 1 : MaxExplorers, Work, stop: () => Volatile.Write(ref isStopped, true));

        void Work()
        {
            for (var idle = default(SpinWait); Volatile.Read(ref unfinished) > 0 && !Volatile.Read(ref isStopped);)
            {
                if (open.TryPop(out var item))
                {
                    var children = job(item);
                    Interlocked.Add(ref unfinished, children.Count - 1);
                    children.ForEach(open.Push);
                    HugePages.ClearNext();
                    idle.Reset();
                }
                else
                {
                    idle.SpinOnce(TurnsBeforeSleep);
                }
            }
        }
    }

    /// <summary>Runs <paramref name="work"/> on each thread, this one among them. When one throws, <paramref name="stop"/> tells the others.</summary>
    private static void Share(int wantedThreads, Action work, Action stop)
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
                work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
                stop();
            }
        }
    }
}
