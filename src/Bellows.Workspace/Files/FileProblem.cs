using System.Runtime.InteropServices;

namespace Bellows.Workspace.Files;

/// <summary>Puts failures in words that follow a file's name.</summary>
internal static class FileProblem
{
    /// <summary>.NET reports a write past the limit of a file's size as a wrong argument.</summary>
    public static bool IsOfWriting(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    public static string Describe(Exception error, string path) => error switch
    {
        FileNotFoundException or DirectoryNotFoundException => "There is no such file",
        UnauthorizedAccessException => Directory.Exists(path) ? "This is a folder, not a file" : "Permission is denied",
        PathTooLongException => "The path is too long",
        NotSupportedException => "This is not a regular file",
        ArgumentOutOfRangeException => "The file would be larger than the system allows",

        // On Unix this is the system's error number. The message would name a temporary file.
        IOException { HResult: > 0 } => Marshal.GetPInvokeErrorMessage(error.HResult),
        _ => error.Message,
    };

    /// <summary>For an exception that nothing expected. Only <c>BELLOWS_DEBUG</c> shows its stack.</summary>
    public static string DescribeBug(Exception error)
    {
        const string Help = "please report it; BELLOWS_DEBUG=1 shows where";
        return Environment.GetEnvironmentVariable("BELLOWS_DEBUG") is null or ""
            ? $"Bellows failed with {error.GetType().Name}: {error.Message}\n   help: {Help}"
            : error.ToString();
    }

    /// <summary>For an exception that ended the work on one file.</summary>
    public static string DescribeFault(Exception error) =>
        error is OutOfMemoryException ? "There is not enough memory for this file" : $"Bellows failed on this file with {error.GetType().Name}; please report it";
}
