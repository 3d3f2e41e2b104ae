namespace Bellows.Linting;

/// <summary>Something that the user must mend before a run can go on. The message is complete as it stands.</summary>
internal sealed class LintException(string message) : Exception(message);
