using System.Text;
using Bellows.Text;
using Bellows.Workspace.Files;

namespace Bellows.Cli;

/// <summary>Writes to the standard streams as UTF-8.</summary>
internal static class Terminal
{
    public static bool AllowsColor => Environment.GetEnvironmentVariable("NO_COLOR") is null or "";

    public static bool UsesColor => !Console.IsErrorRedirected && AllowsColor;

    public static void Out(string text) => Write(new StandardOutput(), text);

    public static void Error(string text)
    {
        try
        {
            Write(Console.OpenStandardError(), text);
        }
        catch (Exception error) when (FileProblem.IsOfWriting(error))
        {
            // There is nowhere left to say so. The exit code still tells of a failure.
        }
    }

    /// <summary>Prints a problem that has no place inside a file, and gives the exit code.</summary>
    public static int Fail(string message)
    {
        Error($"error  {message}\n");
        return 1;
    }

    public static string FileError(string path, string problem) => $"{CodeFrame.Printable(path)}  error  {problem}\n";

    private static void Write(Stream stream, string text)
    {
        using (stream)
        {
            stream.Write(Encoding.UTF8.GetBytes(text));
        }
    }
}
