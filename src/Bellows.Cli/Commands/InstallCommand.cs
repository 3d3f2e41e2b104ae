using System.CommandLine;
using System.Text.Json.Nodes;
using Bellows.Cli.Usage;
using Bellows.Scaffolding.Generators;
using Bellows.Scaffolding.Projects;
using Bellows.Workspace.Packages;

namespace Bellows.Cli.Commands;

internal static class InstallCommand
{
    private const string Examples = """
        bellows install ember-concurrency
        bellows install ember-modifier --save
        """;

    public static Command Create()
    {
        var packages = new Argument<string[]>("PACKAGE") { Description = "Anything that the package manager can add", Arity = ArgumentArity.OneOrMore };
        var save = new Option<bool>("--save") { Description = "Add to dependencies, not devDependencies" };
        var force = new Option<bool>("--force") { Description = "Let the blueprint overwrite files without asking" };
        var command = new ExampledCommand("install", "Add an addon and run its default blueprint", Examples) { packages, save, force };
        command.SetAction(parsed =>
        {
            var before = ProjectLayout.Around(Environment.CurrentDirectory).Package;
            var specifiers = parsed.GetRequiredValue(packages);
            PackageManager.Add(before.Root, specifiers, !parsed.GetValue(save));

            // A path or a URL does not say what it holds, but the changed package.json does.
            var added = Dependencies(ProjectLayout.Around(before.Root).Package).Except(Dependencies(before)).Select(entry => entry.Key);
            var names = added.Union(specifiers.Select(specifier => specifier.IndexOf('@', 1) is > 0 and var at ? specifier[..at] : specifier));
            return NodeCommand.Run("defaultBlueprints", before.Root, new JsonObject { ["names"] = new JsonArray([.. names.Select(name => JsonValue.Create(name))]), ["force"] = parsed.GetValue(force) });
        });
        return command;
    }

    private static IEnumerable<(string Key, string Value)> Dependencies(Package package) =>
        package.Json.Member("dependencies").TextMembers().Concat(package.Json.Member("devDependencies").TextMembers());
}
