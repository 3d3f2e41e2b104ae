using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Bellows.Workspace.NodeHost;

namespace Bellows.Cli;

/// <summary>Runs a command whose work needs Vite, in Node, in the project's folder.</summary>
internal static partial class NodeCommand
{
    public static Argument<string?> FolderArgument() => new("DIR") { Description = "The project's folder; by default the current one", Arity = ArgumentArity.ZeroOrOne };

    public static Option<bool> NoCacheOption() => new("--no-cache") { Description = "Read and write no cache" };

    public static int Run(string name, string? folder, JsonObject options)
    {
        var root = Path.GetFullPath(folder ?? ".");
        if (!File.Exists(Path.Join(root, "package.json")))
        {
            return Terminal.Fail(Directory.Exists(root) ? $"There is no package.json in {root}\n   help: run this in an Ember project, or name its folder" : $"There is no folder {root}");
        }

        var start = NodeProcess.For("commands/main.js", root, name, options.ToJsonString());
        if (!OperatingSystem.IsWindows() && NodeProcess.ProblemWith(start) is null)
        {
            // Becoming Node leaves no process behind that signals would have to pass through.
            Directory.SetCurrentDirectory(root);
            if (!Terminal.AllowsColor)
            {
                // As in TryStart, but in the environment that exec hands on, which .NET only has a copy of.
                _ = SetVariable("NO_COLOR", "1", overwrite: 1);
                _ = RemoveVariable("FORCE_COLOR");
            }

            _ = Execute(start.FileName, [start.FileName, .. start.ArgumentList, null]);
        }

        if (!NodeProcess.TryStart(start, out var node, out var problem))
        {
            return Terminal.Fail(problem);
        }

        using (node)
        {
            Console.CancelKeyPress += (_, interrupt) => interrupt.Cancel = true;
            node.WaitForExit();
            return node.ExitCode;
        }
    }

    [LibraryImport("libc", EntryPoint = "execvp", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execute(string file, string?[] arguments);

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetVariable(string name, string value, int overwrite);

    [LibraryImport("libc", EntryPoint = "unsetenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RemoveVariable(string name);
}
