using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Bellows.Workspace.NodeHost;

/// <summary>Finds Node and starts one of the scripts that ship beside the command.</summary>
internal static class NodeProcess
{
    /// <summary>The folder that holds <c>js/</c>.</summary>
    public static string Home => Setting("BELLOWS_HOME") ?? PossibleHomes().FirstOrDefault(folder => Directory.Exists(Path.Join(folder, "js")), AppContext.BaseDirectory);

    /// <summary>Describes a run of <paramref name="script"/>, a path under <c>js/</c>. Its streams are ours until the caller redirects them.</summary>
    public static ProcessStartInfo For(string script, string workingDirectory, params IEnumerable<string> arguments) =>
        new(Setting("BELLOWS_NODE") ?? "node", [Path.GetFullPath(Path.Join(Home, "js", script)), .. arguments]) { WorkingDirectory = workingDirectory };

    /// <summary>Why this run cannot work, or null.</summary>
    public static string? ProblemWith(ProcessStartInfo start) =>
        !File.Exists(start.ArgumentList[0]) ? $"{start.ArgumentList[0]} is missing; install Bellows again, or set BELLOWS_HOME to the folder that holds js/"
        : NodeVersion.ProblemWith(start.FileName, start.WorkingDirectory) is { } problem ? $"{problem}\n   help: install a current Node, or set BELLOWS_NODE to the path of one"
        : null;

    public static bool TryStart(ProcessStartInfo start, [NotNullWhen(true)] out Process? process, [NotNullWhen(false)] out string? problem)
    {
        (process, problem) = (null, ProblemWith(start));
        if (problem is not null)
        {
            return false;
        }

        if (Setting("NO_COLOR") is not null)
        {
            // Node would let FORCE_COLOR win, and Rolldown takes a NO_COLOR of 0 for none.
            start.Environment["NO_COLOR"] = "1";
            start.Environment.Remove("FORCE_COLOR");
        }

        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        start.StandardInputEncoding = start.RedirectStandardInput ? utf8 : null;
        start.StandardOutputEncoding = start.RedirectStandardOutput ? utf8 : null;
        try
        {
            process = Process.Start(start)!;
            return true;
        }
        catch (Win32Exception error)
        {
            problem = $"Node could not be started: {error.Message}";
            return false;
        }
    }

    /// <summary>The command's own folder, and then the npm package, as Node would find it from the native one.</summary>
    private static IEnumerable<string> PossibleHomes()
    {
        yield return AppContext.BaseDirectory;
        for (var folder = AppContext.BaseDirectory; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return Path.Join(folder, "node_modules/ember-bellows/artifacts/bin");
        }
    }

    private static string? Setting(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
