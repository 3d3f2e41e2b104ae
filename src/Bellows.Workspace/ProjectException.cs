namespace Bellows.Workspace;

/// <summary>A fault in the project's set-up that stops the whole command. Its message is meant for the user.</summary>
internal sealed class ProjectException(string message, string? help = null) : Exception(help is null ? message : $"{message}\n   help: {help}");
