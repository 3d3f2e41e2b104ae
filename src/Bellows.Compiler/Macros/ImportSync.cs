using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Macros;

/// <summary>Turns <c>importSync()</c> into static imports: of one module, or of each file in a folder that a pattern can name.</summary>
internal static class ImportSync
{
    public static void Expand(ScriptContext context, IMacroHost host, CallExpression call)
    {
        var pattern = call.Arguments is [var argument, ..] ? ReadPattern(argument.Unwrapped) : null;
        if (pattern is ([var specifier], _))
        {
            context.Edits.Replace(call.Span, Import(context, host, specifier));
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
            .Where(name => Matches(name, texts))
            .Select(name => $"{JsonText.Quote(name)}: {Import(context, host, folder + name)}");
        List<Piece> pieces = [$"{{ {string.Join(", ", entries)} }}[{JsonText.Quote(texts[0])}"];
        for (var i = 0; i < holes.Count; i++)
        {
            pieces.AddRange(" + (", holes[i].Span, texts[i + 1].Length > 0 ? $") + {JsonText.Quote(texts[i + 1])}" : ")");
        }

        context.ReplaceInParentheses(call, [.. pieces, "]"]);
    }

    private static string Import(ScriptContext context, IMacroHost host, string specifier)
    {
        var esCompat = context.Imports.AddDefault(host.EsCompatModule, "esCompat");
        return $"{esCompat}({context.Imports.AddNamespace(specifier, "_" + specifier[(specifier.LastIndexOf('/') + 1)..])})";
    }

    /// <summary>The fixed texts of a specifier, and the expressions between them.</summary>
    private static (List<string> Texts, List<ScriptNode> Holes)? ReadPattern(ScriptNode node)
    {
        var (texts, holes) = (new List<string> { "" }, new List<ScriptNode>());
        switch (node)
        {
            case Literal { StringValue: not null }:
                Add(node);
                break;
            case TemplateLiteral template:
                texts[0] = template.Quasis[0].Cooked!;
                for (var i = 0; i < template.Expressions.Length; i++)
                {
                    Add(template.Expressions[i]);
                    texts[^1] += template.Quasis[i + 1].Cooked;
                }

                break;

            // How Babel writes a template literal for older browsers.
            case CallExpression { Callee: MemberExpression { PropertyName: "concat", Object: Literal { StringValue: { } start } } } concat
                when !concat.Arguments.Any(argument => argument is SpreadElement):
                texts[0] = start;
                Array.ForEach(concat.Arguments, Add);
                break;
            default:
                return null;
        }

        return (texts, holes);

        void Add(ScriptNode part)
        {
            if (MacroValues.TextOf(part) is { } text)
            {
                texts[^1] += text;
            }
            else
            {
                holes.Add(part);
                texts.Add("");
            }
        }
    }

    private static string WithoutExtension(string name) => name.LastIndexOf('.') is >= 0 and var dot ? name[..dot] : name;

    private static bool Matches(string name, List<string> texts)
    {
        if (!name.StartsWith(texts[0], StringComparison.Ordinal))
        {
            return false;
        }

        var rest = name.AsSpan(texts[0].Length);
        foreach (var text in texts[1..^1])
        {
            var at = rest.IndexOf(text);
            if (at < 0)
            {
                return false;
            }

            rest = rest[(at + text.Length)..];
        }

        return rest.EndsWith(texts[^1]);
    }
}
