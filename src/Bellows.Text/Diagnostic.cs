namespace Bellows.Text;

internal enum DiagnosticSeverity
{
    Error,
    Warning,
}

/// <summary>A place, what is wrong there, and what to do about it.</summary>
internal sealed record Diagnostic(TextSpan Span, string Message, string? Help = null, DiagnosticSeverity Severity = DiagnosticSeverity.Error);
