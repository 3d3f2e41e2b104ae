using System.Runtime.InteropServices;

namespace Bellows.Workspace.Files;

/// <summary>Puts file system failures in words. The native build carries none of the framework's own messages.</summary>
internal static class FileProblem
{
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

    /// <summary>For an exception that ended the work on one file.</summary>
    public static string DescribeFault(Exception error) =>
        error is OutOfMemoryException ? "There is not enough memory for this file" : $"Bellows failed on this file with {error.GetType().Name}; please report it";
}
