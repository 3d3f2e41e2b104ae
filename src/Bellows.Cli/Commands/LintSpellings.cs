using System.CommandLine;

namespace Bellows.Cli.Commands;

/// <summary>Rewrites the other spellings that ember-template-lint takes into those of the help: camel case, <c>no-</c> before any switch, and a switch given twice.</summary>
internal static class LintSpellings
{
    public static string[] Normalize(Command lint, string[] args)
    {
        var (words, switches, i) = (new List<string>(), new Dictionary<string, bool>(), 0);
        for (; i < args.Length && args[i] != "--"; i++)
        {
            if (args[i] is not ['-', '-', ..])
            {
                words.Add(args[i]);
                continue;
            }

            var parts = args[i].Split('=', 2);
            var (name, value) = (Dashed(parts[0]), parts.Length > 1 ? parts[1] : null);
            var opposite = name.StartsWith("--no-", StringComparison.Ordinal) ? "--" + name["--no-".Length..] : "--no" + name[1..];
            var option = Find(lint, name) ?? Find(lint, opposite) as Option<bool>;
            if (option is Option<bool> && (value is null || bool.TryParse(value, out _)))
            {
                value ??= i + 1 < args.Length && bool.TryParse(args[i + 1], out _) ? args[++i] : "true";

                // The last one counts, so that `npm run lint -- --fix` can overrule a script.
                switches.Remove(opposite);
                switches[option.Name] = bool.Parse(value) == (option.Name == name);
            }
            else if (args[i] == "--version")
            {
                return [args[i]];
            }
            else
            {
                // After a bare `=`, the parser would take the next word for the value.
                words.AddRange(option is null or Option<bool> ? [args[i]] : value is null ? [name] : value == "" ? [name, ""] : [$"{name}={value}"]);
            }
        }

        foreach (var (name, isOn) in switches)
        {
            words.Add(isOn ? name + "=true" : name + "=false");
        }

        return [.. words, .. args.AsSpan(i)];
    }

    private static Option? Find(Command lint, string name) => lint.Options.FirstOrDefault(option => option.Name == name || option.Aliases.Contains(name));

    private static string Dashed(string name) =>
        name.AsSpan().ContainsAnyInRange('A', 'Z') ? string.Concat(name.Select(c => char.IsAsciiLetterUpper(c) ? $"-{char.ToLowerInvariant(c)}" : $"{c}")) : name;
}
