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

    /// <summary>Nesting or a chain in a dependency that only the bundler reads. Its authors did not know our limits, and our commands give the bundler a larger stack.</summary>
    public const int MaxDependencyDepth = 20_000;

    /// <summary>For one block. Each name is looked up among them.</summary>
    public const int MaxBlockParams = 1000;

    public static string TooLargeMessage => $"The file is larger than the limit of {MaxFileBytes >> 20} MB";

    public static bool IsTooDeep(int depth, int limit = MaxNesting) =>
        depth > limit || (depth > 32 && !RuntimeHelpers.TryEnsureSufficientExecutionStack());

    public static Diagnostic TooDeep(int offset) =>
        new(new TextSpan(offset, offset + 1), $"This is nested too deeply; the limit is {MaxNesting} levels", "split it into smaller parts");

    public static Diagnostic TooLong(int offset) =>
        new(new TextSpan(offset, offset + 1), $"This chain is nested too deeply; the limit is {MaxChain} links", "split it into smaller parts");

    public static bool IsAboutDepth(Diagnostic error) => error.Message == TooDeep(0).Message || error.Message == TooLong(0).Message;

    public static Diagnostic TooLargeTemplate(int offset) =>
        new(TextSpan.At(offset), $"The template is larger than the limit of {MaxTemplateLength >> 20} MB", "split it into smaller parts");
}
