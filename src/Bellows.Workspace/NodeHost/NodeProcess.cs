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

    public static bool TryStart(ProcessStartInfo start, [NotNullWhen(true)] out Process? process, [NotNullWhen(false)] out string? problem)
    {
        (process, problem) = (null, null);
        if (!File.Exists(start.ArgumentList[0]))
        {
            problem = $"{start.ArgumentList[0]} is missing; install Bellows again, or set BELLOWS_HOME to the folder that holds js/";
            return false;
        }

        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        start.StandardInputEncoding = start.RedirectStandardInput ? utf8 : null;
        start.StandardOutputEncoding = start.RedirectStandardOutput ? utf8 : null;
        try
        {
            process = Process.Start(start)!;
            return true;
        }
        catch (Win32Exception)
        {
            problem = $"This needs Node, and `{start.FileName}` could not be started; install Node 20.19 or newer, or set BELLOWS_NODE to its path";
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
