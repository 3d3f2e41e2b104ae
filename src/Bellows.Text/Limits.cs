using System.Runtime.CompilerServices;

namespace Bellows.Text;

/// <summary>Bounds on input, far above real use. .NET cannot catch a stack overflow, so parsers check before they recurse.</summary>
internal static class Limits
{
    public const int MaxFileBytes = 64 * 1024 * 1024;

    /// <summary>Lower, because a template's mustaches are all read before its elements show how deep they are.</summary>
    public const int MaxTemplateLength = 8 * 1024 * 1024;

    public const int MaxNesting = 1000;

    /// <summary>How deep a script's tree may be, since a chain such as <c>a + b + c</c> deepens it without nesting. The bundler's stack ends near 5,000.</summary>
    public const int MaxChain = 3000;

    /// <summary>For one block. Each name is looked up among them.</summary>
    public const int MaxBlockParams = 1000;

    public static string TooLargeMessage => $"The file is larger than the limit of {MaxFileBytes >> 20} MB";

    public static bool IsTooDeep(int depth) =>
        depth > MaxNesting || (depth > 32 && !RuntimeHelpers.TryEnsureSufficientExecutionStack());

    public static Diagnostic TooDeep(int offset) =>
        new(new TextSpan(offset, offset + 1), $"This is nested too deeply; the limit is {MaxNesting} levels", "split it into smaller parts");

    public static Diagnostic TooLong(int offset) =>
        new(new TextSpan(offset, offset + 1), $"This chain is nested too deeply; the limit is {MaxChain} links", "split it into smaller parts");

    public static Diagnostic TooLargeTemplate(int offset) =>
        new(TextSpan.At(offset), $"The template is larger than the limit of {MaxTemplateLength >> 20} MB", "split it into smaller parts");
}
