using Bellows.Workspace.Files;

namespace Bellows.Tests.Workspace.Files;

public sealed class FileBatchTests
{
    [Fact]
    public void A_job_gets_its_own_file_whole_or_nothing()
    {
        using var folder = new TemporaryFolder();
        using var ring = KernelRing.TryCreate();
        var random = new Random(1);
        int[] sizes = [0, 1, 700, 4095, 4096, 4097, 30_000, FileBatch.RoomBytes - 1, FileBatch.RoomBytes, 200_000];
        string[] unreadable = ["missing", ".", "a\0b", new('n', 5000), new('n', 70_000)];
        var (paths, expected) = (new List<string>(), new List<byte[]>());
        for (var i = 0; i < 1500; i++)
        {
            var bytes = new byte[random.Next(4) == 0 ? sizes[random.Next(sizes.Length)] : random.Next(1, 300)];
            random.NextBytes(bytes);
            File.WriteAllBytes(Path.Join(folder.Root, $"é {i}"), bytes);
            var isReadable = random.Next(8) > 0;
            paths.Add(isReadable ? $"é {i}" : unreadable[random.Next(unreadable.Length)]);
            expected.Add(ring is not null && isReadable && bytes.Length < FileBatch.RoomBytes ? bytes : []);
        }

        var seen = new byte[paths.Count][];
        FileBatch.ForEach(folder.Root, paths, readsAhead: true, (index, bytes) => seen[index] = bytes.ToArray());
        Assert.All(seen, (bytes, index) => Assert.Equal(expected[index], bytes));
    }
}
