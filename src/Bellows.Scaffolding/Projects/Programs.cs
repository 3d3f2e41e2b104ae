using System.ComponentModel;
using System.Diagnostics;

namespace Bellows.Scaffolding.Projects;

/// <summary>Runs the package manager and the project's own tools.</summary>
internal static class Programs
{
    private static readonly string[] WindowsExtensions = [".exe", ".cmd", ".bat"];

    /// <summary>Runs a program on our own streams, and gives its exit code. No shell reads the arguments.</summary>
    public static int Run(string folder, string program, params IEnumerable<string> arguments)
    {
        var file = OperatingSystem.IsWindows() ? FindOnWindows(program) : program;
        var start = OperatingSystem.IsWindows() && Path.GetExtension(file).ToLowerInvariant() is ".cmd" or ".bat"
            ? new ProcessStartInfo("cmd.exe", BatchCommandLine(file, arguments))
            : new ProcessStartInfo(file, arguments);
        try
        {
            start.WorkingDirectory = folder;
            using var process = Process.Start(start)!;
            process.WaitForExit();
            return process.ExitCode;
        }
        catch (Win32Exception)
        {
            throw NotFound(program);
        }
    }

    /// <summary>Only cmd.exe runs a batch file, and outside quotes it would act on the signs of a range such as <c>^1</c> or <c>&gt;=2</c>.</summary>
    public static string BatchCommandLine(string file, IEnumerable<string> arguments) => $"/d /v:off /s /c \"{string.Join(' ', arguments.Prepend(file).Select(Quote))}\"";

    private static string Quote(string word) =>
        word.AsSpan().ContainsAny('"', '\r', '\n') || word.Split('%') is [_, .. var between, _] && Array.Exists(between, name => Environment.GetEnvironmentVariable(name.Split(':')[0]) is not null)
            ? throw new ProjectException($"`{word}` cannot be passed to a batch file as it is", "leave out its quotes, line ends and %variables%")
            : $"\"{word}{new string('\\', word.Length - word.TrimEnd('\\').Length)}\"";

    /// <summary>A package manager may be either kind of file, and a batch file finds its own folder only when it is run by its whole path.</summary>
    private static string FindOnWindows(string program) => Path.IsPathRooted(program) ? Path.GetFullPath(program)
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(';', StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(folder => WindowsExtensions.Select(extension => Path.GetFullPath(Path.Join(folder.Trim('"'), program + extension))))
            .FirstOrDefault(File.Exists) ?? throw NotFound(program);

    private static ProjectException NotFound(string program) => new($"`{program}` could not be started", "install it, or put it on the PATH");
}
