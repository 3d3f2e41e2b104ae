using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Macros;

/// <summary>Turns <c>importSync()</c> into imports that a bundler can follow: of one module, or of each file in a folder that a pattern can name.</summary>
internal static class ImportSync
{
    public static void Expand(ScriptContext context, IMacroHost host, CallExpression call)
    {
        var pattern = call.Arguments is [var argument, ..] ? SpecifierPattern.Read(argument.Unwrapped) : null;
        var isLazy = host.ImportsLazily && context.Script.ScopeAt(call.Start).Lookup("require") is null;
        if (pattern is ([var specifier], _))
        {
            context.Edits.Replace(call.Span, Import(context, host, specifier, isLazy));
            return;
        }

        if (pattern is not var (texts, holes) || !texts[0].StartsWith('.') || !texts[0].Contains('/') || texts.Skip(1).Any(text => text.Contains('/')))
        {
            context.Report(call.Span, "`importSync` needs a string, or a relative path in which only the file's name varies", "write it like importSync(`./folder/${name}`)");
            return;
        }

        var folder = texts[0][..(texts[0].LastIndexOf('/') + 1)];
        texts[0] = texts[0][folder.Length..];
        texts[^1] = WithoutExtension(texts[^1]);
        var entries = host.ListFolder(folder)
            .Where(entry => !entry.StartsWith('.'))
            .Order(StringComparer.Ordinal)
            .Select(WithoutExtension)
            .Distinct()
            .Where(pattern.Matches)
            .Select(name => $"{JsonText.Quote(name)}: {(isLazy ? "() => " : "")}{Import(context, host, folder + name, isLazy)}");
        List<Piece> pieces = [$"{{ {string.Join(", ", entries)} }}[{JsonText.Quote(texts[0])}"];
        for (var i = 0; i < holes.Count; i++)
        {
            pieces.AddRange(" + (", holes[i].Span, texts[i + 1].Length > 0 ? $") + {JsonText.Quote(texts[i + 1])}" : ")");
        }

        context.ReplaceInParentheses(call, [.. pieces, isLazy ? "]?.()" : "]"]);
    }

    private static string Import(ScriptContext context, IMacroHost host, string specifier, bool isLazy)
    {
        var esCompat = context.Imports.AddDefault(host.EsCompatModule, "esCompat");
        return isLazy ? $"{esCompat}(require({JsonText.Quote(specifier)}))" : $"{esCompat}({context.Imports.AddNamespace(specifier, "_" + specifier[(specifier.LastIndexOf('/') + 1)..])})";
    }

    private static string WithoutExtension(string name) => name.LastIndexOf('.') is >= 0 and var dot ? name[..dot] : name;
}
