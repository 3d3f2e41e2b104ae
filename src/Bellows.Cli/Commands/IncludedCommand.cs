using System.CommandLine;
using System.Text.Json.Nodes;
using Bellows.Cli.Usage;
using Bellows.Scaffolding.Blueprints;
using Bellows.Scaffolding.Generators;
using Bellows.Workspace;

namespace Bellows.Cli.Commands;

/// <summary>The commands that addons add with <c>includedCommands</c>.</summary>
internal static class IncludedCommand
{
    /// <summary>Null when the command is ours, or no addon could have it.</summary>
    public static int? TryRun(RootCommand root, string[] arguments)
    {
        if (arguments is not [[not '-', ..] name, ..] || root.Subcommands.Any(command => command.Name == name || command.Aliases.Contains(name)))
        {
            return null;
        }

        ProjectLayout layout;
        try
        {
            layout = ProjectLayout.Around(Environment.CurrentDirectory);
        }
        catch (ProjectException)
        {
            return null;
        }

        return new BlueprintFinder(layout).HasCommands
            ? NodeCommand.Run("included", layout.Root, new JsonObject { ["words"] = new JsonArray([.. arguments.Select(word => JsonValue.Create(word))]), ["closest"] = UsageErrors.ClosestCommand(root, name) })
            : null;
    }
}
