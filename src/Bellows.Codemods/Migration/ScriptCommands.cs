using System.Text.RegularExpressions;

namespace Bellows.Codemods.Migration;

/// <summary>Translates the commands of a package's scripts.</summary>
internal static partial class ScriptCommands
{
    /// <summary>A command with an option that Bellows lacks stays, and is added to <paramref name="unknown"/>.</summary>
    public static string Translate(string script, List<string> unknown) => Command().Replace(BuildAndTest().Replace(script, "bellows test"), match =>
    {
        var words = match.Groups["word"].Captures.Select(word => word.Value).ToArray();
        var environment = match.Groups["environment"] is { Success: true } set ? set.Value : "development";
        var translated = words switch
        {
            ["ember-template-lint", .. var rest] => string.Join(' ', ["bellows lint", .. rest]),
            ["vite", "build", .. var rest] => WithOptions("build", rest),
            ["vite", "dev" or "serve", .. var rest] => WithOptions("serve", rest),
            ["vite"] or ["vite", ['-', ..], ..] => WithOptions("serve", words[1..]),
            ["ember", "serve" or "server" or "s", .. var rest] => WithOptions("serve", rest),
            ["ember", "test" or "t", .. var rest] => WithOptions("test", rest),

            // Ember CLI builds for development unless it is told otherwise.
            ["ember", "build" or "b", .. var rest] => WithOptions("build", rest) is var build && build?.Contains("--mode", StringComparison.Ordinal) == false ? $"{build} --mode {environment}" : build,
            _ => match.Value,
        };
        unknown.AddRange(translated is null ? [match.Value] : []);
        return translated ?? match.Value;
    });

    /// <summary>The commands in a text that build with Ember CLI, or lint with ember-template-lint.</summary>
    public static IEnumerable<string> LeftIn(string text) => OldCommand().Matches(text).Select(match => match.Value);

    private static string? WithOptions(string command, string[] words)
    {
        List<string> translated = ["bellows", command];
        for (var i = 0; i < words.Length; i++)
        {
            var parts = words[i].Split('=', 2);
            var (option, takesValue) = (command, parts[0]) switch
            {
                ("build", "--mode" or "-m" or "--environment" or "-e") => ("--mode", true),
                ("build", "-prod" or "--prod") => ("--mode production", false),
                ("build", "--outDir" or "--output-path" or "-o") => ("--out-dir", true),
                ("build", "--watch" or "-w") => ("--watch", false),
                ("build", "--sourcemap") or ("serve", "--open") => (parts[0], false),
                ("serve", "--port" or "-p") => ("--port", true),
                ("serve", "--host" or "--proxy") => (parts[0], true),
                ("test", "--filter" or "-f") => ("--filter", true),
                ("test", "--reporter" or "-r") => ("--reporter", true),
                ("test", "--server" or "-s") => ("--server", false),
                _ => (null, false),
            };
            var value = parts.Length > 1 ? parts[1] : takesValue && ++i < words.Length ? words[i] : null;
            if (option is null || takesValue != value is not null || value is ['-', ..])
            {
                return null;
            }

            translated.Add(value is null ? option : $"{option} {value}");
        }

        return string.Join(' ', translated);
    }

    [GeneratedRegex(@"\bvite build --mode[ =](development|test) && (testem ci( --port 0)?|ember test --path dist)(?=\s*($|&&|;))")]
    private static partial Regex BuildAndTest();

    // A word may have quoted parts, and the number of a redirection is none.
    [GeneratedRegex("""(?<=(^|&&|\|\||;)\s*((cross-env|npx|(pnpm|yarn) +exec|EMBER_ENV=(?<environment>\S+)|(?!EMBER_ENV=\S)\w+=\S*) +)*)(?<word>vite|ember|ember-template-lint)( +(?!\d[<>])(?<word>(?>('[^']*'|"[^"]*"|[^\s&|;<>])+)))*(?=\s*($|[&|;<>])|\s+\d[<>])""")]
    private static partial Regex Command();

    [GeneratedRegex(@"(?<![\w-])(ember +(b|build|s|serve|server|t|test|exam|deploy|electron(:\w+)?|try:\w+)|ember-template-lint)(?![\w/:-])")]
    private static partial Regex OldCommand();
}
