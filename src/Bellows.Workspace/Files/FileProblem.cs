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
        _ => error.Message,
    };
}
