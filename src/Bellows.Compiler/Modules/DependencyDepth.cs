using System.Numerics;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Modules;

/// <summary>A look at a script that would otherwise go to the bundler unchecked, and could overflow its stack.</summary>
internal static class DependencyDepth
{
    // The parser has the last word. This is well above its limit, since brackets in strings and comments count here.
    private const int Suspect = 3 * Limits.MaxNesting;

    /// <summary>Any other error in the script is the bundler's to find.</summary>
    public static bool MayBeTooDeep(string text) =>
        HasDeepBrackets(text)
        || (text.Length > Limits.MaxDependencyDepth && ScriptParser.Parse(text, new ScriptOptions { SkipsScopes = true, IsDependency = true }).Error is { } error && Limits.IsAboutDepth(error));

    private static bool HasDeepBrackets(ReadOnlySpan<char> text)
    {
        for (var depth = 0; text.Length >= CharBlock.Length; text = text[CharBlock.Length..])
        {
            var block = CharBlock.Load(text);
            depth = Math.Max(0, depth + BitOperations.PopCount(block.Is('(', '[') | block.Is('{', '{')) - BitOperations.PopCount(block.Is(')', ']') | block.Is('}', '}')));
            if (depth > Suspect)
            {
                return true;
            }
        }

        return false;
    }
}
