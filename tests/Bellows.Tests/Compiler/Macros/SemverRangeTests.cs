using System.Text.Json.Nodes;
using Bellows.Compiler.Macros;
using Bellows.Tests.Compiler.Modules;

namespace Bellows.Tests.Compiler.Macros;

public sealed class SemverRangeTests
{
    [Fact]
    public void Agrees_with_npm()
    {
        string[] numbers = ["0.0.0", "0.0.3", "0.0.4", "0.2.3", "0.3.0", "1.0.0", "1.2.0", "1.2.3", "1.2.4", "1.3.0", "2.0.0"];
        string[] bounds = ["*", "0", "0.0", "0.0.3", "0.2", "0.2.3", "1", "1.x", "1.2", "1.2.x", "v1.2.3", "1.2.3-beta.2", "1.2.3+build"];
        var versions = numbers.SelectMany(number => new[] { number, number + "-beta.1", number + "-beta.10" }).ToList();
        string[] ranges =
        [
            .. new[] { "", "=", "<", "<=", ">", ">= ", "~", "^" }.SelectMany(op => bounds.Select(bound => op + bound)),
            .. bounds.SelectMany(bound => new[] { $"{bound} - 2", $"0.0.3 - {bound}", $">{bound} <2 || 0.0.3" }),
            "", "latest", "1.2.3.4", ">=",
        ];

        var official = ScriptOracle.Ask(new JsonObject { ["ranges"] = ToJson(ranges), ["versions"] = ToJson(versions) }).AsArray();

        var differences = ranges
            .Select((range, i) => (range, Official: official[i]!.ToString(), Ours: string.Join(' ', versions.Where(version => SemverRange.Satisfies(version, range)))))
            .Where(result => result.Official != result.Ours)
            .Select(result => $"{result.range}: npm adds {string.Join(' ', result.Official.Split(' ').Except(result.Ours.Split(' ')))}, "
                + $"we add {string.Join(' ', result.Ours.Split(' ').Except(result.Official.Split(' ')))}")
            .ToList();
        Assert.True(differences.Count == 0, string.Join('\n', differences));
    }

    private static JsonArray ToJson(IEnumerable<string> texts) => [.. texts.Select(text => JsonValue.Create(text))];
}
