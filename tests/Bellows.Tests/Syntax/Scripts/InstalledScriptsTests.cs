using System.Collections.Concurrent;
using Bellows.Syntax.Scripts;
using Bellows.Text;
using Xunit.Abstractions;

namespace Bellows.Tests.Syntax.Scripts;

public sealed class InstalledScriptsTests(ITestOutputHelper output)
{
    private static readonly string[] Extensions = [".js", ".mjs", ".cjs", ".ts", ".mts", ".cts", ".gjs", ".gts"];

    [Fact]
    public void Parses_every_script_of_the_stock_app_and_the_corpus()
    {
        var paths = new[] { Path.Join(Fixtures.StockApp, "node_modules"), Fixtures.Corpus }
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
            .Where(path => Extensions.Contains(Path.GetExtension(path)))
            .ToList();
        var (failures, refused) = (new ConcurrentBag<string>(), 0);
        Parallel.ForEach(paths, path =>
        {
            var text = File.ReadAllText(path);
            if (ScriptParser.Parse(text, ScriptOptions.ForPath(path)).Error is { } error)
            {
                Interlocked.Increment(ref refused);
                if (!IsBlueprint(text) && (Path.GetExtension(path) is not (".js" or ".mjs" or ".cjs") || OracleAccepts(text)))
                {
                    failures.Add(CodeFrame.Render(new SourceText(path, text), error));
                }
            }
        });

        output.WriteLine($"{paths.Count} scripts, {refused} refused, {failures.Count} of them wrongly");
        Assert.True(paths.Count > 10_000, "Run scripts/setup-fixtures first.");
        Assert.True(failures.IsEmpty, string.Concat(failures.Order().Take(40)));
    }

    private static bool IsBlueprint(string text) => text.Contains("<%", StringComparison.Ordinal);

    private static bool OracleAccepts(string text)
    {
        var parser = new Acornima.Parser(new Acornima.ParserOptions { AllowReturnOutsideFunction = true });
        return Record.Exception(() => parser.ParseModule(text)) is null || Record.Exception(() => parser.ParseScript(text)) is null;
    }
}
