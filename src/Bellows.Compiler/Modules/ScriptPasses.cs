using System.Buffers;
using Bellows.Compiler.Debugging;
using Bellows.Compiler.Decorators;
using Bellows.Compiler.Macros;
using Bellows.Compiler.TypeScript;

namespace Bellows.Compiler.Modules;

/// <summary>What Ember's stock Babel config does to a script, apart from templates.</summary>
internal static class ScriptPasses
{
    private static readonly PassScanner<byte> Utf8Scanner = new(stops => SearchValues.Create(stops));
    private static readonly PassScanner<char> Utf16Scanner = new(stops => SearchValues.Create(stops));

    /// <summary>Adds every pass's edits. The caller then applies <see cref="ScriptContext.Imports"/> and <see cref="ScriptContext.Edits"/>.</summary>
    public static void Run(ScriptContext context)
    {
        // The passes that remove code come first, so that the rest add no imports for it.
        if (!context.Options.IsForPublishing)
        {
            if (context.Options.HasStockDebugTools)
            {
                DebugCalls.Run(context);
            }

            if (context.Options.Macros is { } host)
            {
                new MacroPass(context, host).Run();
            }

            if (context.Options.HasStockDebugTools)
            {
                EnvironmentFlags.Run(context);
            }
        }

        new DecoratorPass(context).Run();
        if (context.Script.Options.TypeScript)
        {
            TypeErasure.Run(context);
        }
    }

    /// <summary>False if plain JavaScript surely needs none of the passes. Only in an Ember addon does a bare <c>require</c> need one.</summary>
    public static bool MayApply(ReadOnlySpan<byte> utf8, bool isInEmberAddon = true) => Utf8Scanner.Scan(utf8, isInEmberAddon);

    /// <inheritdoc cref="MayApply(ReadOnlySpan{byte}, bool)"/>
    public static bool MayApply(ReadOnlySpan<char> text, bool isInEmberAddon = true) => Utf16Scanner.Scan(text, isInEmberAddon);
}
