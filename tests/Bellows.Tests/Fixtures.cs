namespace Bellows.Tests;

/// <summary>Where the tests find the repository and what <c>scripts/setup-fixtures</c> installed.</summary>
internal static class Fixtures
{
    public static string Repository { get; } = FindRepository();

    /// <summary>The unpacked npm packages whose real templates we compare on.</summary>
    public static string Corpus => Path.Join(Repository, ".fixtures", "corpus");

    /// <summary>An untouched <c>ember new --typescript</c> app with its packages.</summary>
    public static string StockApp => Path.Join(Repository, ".fixtures", "stock-ts");

    private static string FindRepository()
    {
        var folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Join(folder, "Bellows.slnx")))
        {
            folder = Path.GetDirectoryName(folder) ?? throw new InvalidOperationException("The tests must run inside the repository.");
        }

        return folder;
    }
}
