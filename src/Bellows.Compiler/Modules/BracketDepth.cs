using System.Numerics;
using Bellows.Text;

namespace Bellows.Compiler.Modules;

/// <summary>A quick look at a script that would otherwise go to the bundler unparsed, whose stack deep brackets overflow.</summary>
internal static class BracketDepth
{
    // The parser has the last word. This is well above its limit, since brackets in strings and comments count here.
    private const int Suspect = 3 * Limits.MaxNesting;

    public static bool MayBeTooDeep(ReadOnlySpan<char> text)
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
