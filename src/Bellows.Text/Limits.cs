using System.Runtime.CompilerServices;

namespace Bellows.Text;

/// <summary>Bounds on input, far above real use. .NET cannot catch a stack overflow, so parsers check before they recurse.</summary>
internal static class Limits
{
    public const int MaxFileBytes = 64 * 1024 * 1024;

    public const int MaxNesting = 1000;

    public static bool IsTooDeep(int depth) =>
        depth > MaxNesting || (depth > 32 && !RuntimeHelpers.TryEnsureSufficientExecutionStack());

    public static Diagnostic TooDeep(int offset) =>
        new(new TextSpan(offset, offset + 1), $"This is nested too deeply; the limit is {MaxNesting} levels", "split it into smaller parts");
}
