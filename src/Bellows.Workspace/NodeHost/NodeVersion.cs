using System.ComponentModel;
using System.Diagnostics;
using Bellows.Text;

namespace Bellows.Workspace.NodeHost;

/// <summary>Asks Node for its version. A script cannot do that check, since an old Node fails as it parses the script.</summary>
internal static class NodeVersion
{
    private static readonly Version Oldest = new(20, 19);

    /// <summary>Null if this Node will do. The folder counts, because a version manager chooses by it.</summary>
    public static string? ProblemWith(string node, string folder)
    {
        var start = new ProcessStartInfo(node, ["--version"]) { WorkingDirectory = folder, RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        var needs = $"This needs Node {Oldest} or newer, and `{CodeFrame.Printable(node)}`";
        try
        {
            using var process = Process.Start(start)!;
            process.StandardInput.Close();
            var answer = process.StandardOutput.ReadToEnd().Trim();
            var complaint = process.StandardError.ReadToEnd().Trim().Split('\n')[0];
            process.WaitForExit();
            return process.ExitCode != 0 ? $"{needs} does not run: {(complaint == "" ? $"it ended with code {process.ExitCode}" : CodeFrame.Printable(complaint))}"
                : answer is ['v', .. var number] && Version.TryParse(number.Split('-')[0], out var version) && version < Oldest ? $"{needs} is {version}"
                : null;
        }
        catch (Win32Exception)
        {
            return $"{needs} could not be started";
        }
    }

    /// <summary>For after a project's own tool has failed: such a tool finds Node on the PATH, so that may be the cause.</summary>
    public static void RequireOnPath(string folder)
    {
        if (ProblemWith("node", folder) is { } problem)
        {
            throw new ProjectException(problem, "put a current Node on the PATH");
        }
    }
}
