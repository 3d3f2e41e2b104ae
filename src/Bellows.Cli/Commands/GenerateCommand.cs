using System.CommandLine;
using System.Text.Json.Nodes;
using Bellows.Cli.Usage;
using Bellows.Scaffolding.Blueprints;
using Bellows.Scaffolding.Generators;
using Bellows.Text;
using Bellows.Workspace;

namespace Bellows.Cli.Commands;

/// <summary><c>generate</c>, and <c>destroy</c>, which is the same run backwards.</summary>
internal static class GenerateCommand
{
    private const string GenerateExamples = """
        bellows generate component badge --class
        bellows generate route orders --path /my-orders
        bellows g service session --dry-run
        """;

    private const string DestroyExamples = """
        bellows destroy component badge --class
        bellows d route orders --dry-run
        """;

    public static Command Create(bool isDestroying)
    {
        var type = new Argument<string>("TYPE") { Description = $"A blueprint of the project or an addon, or one of: {string.Join(", ", Generator.Types)}" };
        var words = new Argument<string[]>("NAME") { Description = "The name, then a blueprint's own arguments", Arity = ArgumentArity.ZeroOrMore };
        Option<string?>[] settings =
        [
            new("--path") { Description = "A route's URL", HelpName = "URL" },
            new("--in") { Description = "Write into the addon or engine in this folder", HelpName = "DIR" },
            new("--in-repo-addon", "--in-repo", "-ir") { Description = "Write into this in-repo addon, and offer it to the app", HelpName = "NAME" },
        ];
        Option<bool>[] flags =
        [
            new("--dry-run", "-d") { Description = "List the changes, and make none" },
            new("--force", "-f") { Description = "Overwrite or delete changed files without asking" },
            new("--typescript", "-ts") { Description = "Write TypeScript, whatever the project uses" },
            new("--javascript", "--no-typescript") { Description = "Write JavaScript, whatever the project uses" },
            new("--strict") { Description = "Write <template> tags" },
            new("--loose") { Description = "Write .hbs templates" },
            new("--class", "-gc") { Description = "Give a component a class" },
            new("--nested", "-ns") { Description = "Put a component in a folder of its own" },
            new("--pod", "-p") { Description = "Use the pod layout" },
            new("--classic") { Description = "Do not use the pod layout" },
            new("--dummy", "-dum", "-id") { Description = "In a v1 addon, write into tests/dummy/app" },
            new("--skip-router") { Description = "Leave the router alone" },
        ];
        var command = isDestroying
            ? new ExampledCommand("destroy", "Remove what a generator wrote", DestroyExamples) { type, words }
            : new ExampledCommand("generate", "Write a module and its test", GenerateExamples) { type, words };
        command.Aliases.Add(command.Name[..1]);
        Array.ForEach(settings, command.Add);
        Array.ForEach(flags, command.Add);
        command.SetAction(parsed =>
        {
            var given = flags.Where(flag => parsed.GetValue(flag)).Select(flag => flag.Name).ToHashSet();
            var values = settings.ToDictionary(setting => setting.Name, setting => parsed.GetValue(setting));
            var options = new GeneratorOptions(isDestroying, given.Contains("--dry-run"), given.Contains("--force"), given.Contains("--skip-router"), values["--path"]);
            return Run(command, parsed.GetRequiredValue(type), parsed.GetValue(words) ?? [], given, values, options);
        });
        return command;
    }

    private static int Run(Command command, string type, string[] words, HashSet<string> flags, Dictionary<string, string?> values, GeneratorOptions options)
    {
        var layout = ProjectLayout.Around(Environment.CurrentDirectory).With(flags.Contains, values.GetValueOrDefault);
        layout.CheckSettings();
        var finder = new BlueprintFinder(layout);
        if (finder.Has(type) || finder.Has(type + "-test") || finder.HasComputedPaths)
        {
            var given = new JsonObject([.. flags.Select(flag => KeyValuePair.Create<string, JsonNode?>(flag, true)), .. values.Select(entry => KeyValuePair.Create<string, JsonNode?>(entry.Key, entry.Value))]);
            return NodeCommand.Run("blueprint", layout.Root, new JsonObject
            {
                ["type"] = type,
                ["words"] = new JsonArray([.. words.Select(word => JsonValue.Create(word))]),
                ["flags"] = given,
                ["isDestroying"] = options.IsDestroying,
                ["project"] = finder.Describe(),
            });
        }

        // Only a blueprint has options of its own.
        if (words.Prepend(type).FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal)) is { } option)
        {
            return Terminal.Fail(UsageErrors.UnknownOption(command, option));
        }

        if (!Generator.Types.Contains(type))
        {
            throw new ProjectException($"There is no generator `{CodeFrame.Printable(type)}`", Suggestions.Closest(type, Generator.Types) is { } meant ? $"did you mean `{meant}`?" : "bellows generate --help  lists them");
        }

        if (words is [_, var extra, ..])
        {
            throw new ProjectException($"The {type} generator does not take `{CodeFrame.Printable(extra)}`", "bellows generate --help  lists the options");
        }

        Terminal.Out(new Generator(layout, options).Run(type, words.FirstOrDefault(), writesTest: true) + (options.IsDryRun ? "This was a dry run.\n" : ""));
        return 0;
    }
}
