using System.Buffers;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Modules;

/// <summary>For <c>import(`pkg/locale/${name}`)</c>, or such a <c>require</c>, webpack bundles each file that fits. Classic apps and their packages count on that.</summary>
/// <param name="listFolder">The files under a folder, given as a specifier that ends in a slash: each one's path below it, and its own.</param>
internal sealed class ComputedImports(Func<string, IEnumerable<(string Name, string File)>> listFolder, bool followsRequire)
{
    // The loader may go by any name.
    private static readonly SearchValues<string> Calls = SearchValues.Create(["import(`", "(`./", "('./", "(\"./", "(`../", "('../", "(\"../"], StringComparison.Ordinal);

    /// <summary>False if plain JavaScript surely has no such call.</summary>
    public static bool MayApply(ReadOnlySpan<char> text)
    {
        while (text.IndexOfAny(Calls) is >= 0 and var at)
        {
            at += text[at..].IndexOf('(') + 1;
            var quote = text[at];
            text = text[(at + 1)..];
            if (text.IndexOf(quote) is >= 0 and var end && (quote == '`' ? text[..end].Contains('$') : text[(end + 1)..].TrimStart() is ['+', ..] or ['.', ..]))
            {
                return true;
            }
        }

        return false;
    }

    public void Run(ScriptContext context)
    {
        foreach (var import in context.Script.DynamicImports)
        {
            Expand(context, import, import.Source, "import");
        }

        foreach (var loader in (followsRequire ? context.Script.Globals.GetValueOrDefault("require") : null)?.SelectMany(WithAliases) ?? [])
        {
            if (loader.Parent is CallExpression { Arguments: [var argument] } call && call.Callee == loader)
            {
                Expand(context, call, argument, "require");
            }
        }
    }

    private static IEnumerable<Identifier> WithAliases(Identifier loader) =>
        ((loader.Parent as AssignmentExpression)?.Left ?? (loader.Parent as VariableDeclarator)?.Id) is Identifier { Binding: { } alias } ? alias.References : [loader];

    private void Expand(ScriptContext context, ScriptNode call, ScriptNode argument, string loader)
    {
        if (SpecifierPattern.Read(argument.Unwrapped, takesSums: true) is not { Holes.Count: > 0 } pattern || context.IsRemoved(call.Span)
            || call.Span.Of(context.Source.Text).Contains("webpackIgnore", StringComparison.Ordinal))
        {
            return;
        }

        var folder = pattern.Texts[0][..(pattern.Texts[0].LastIndexOf('/') + 1)];
        var entries = listFolder(folder)
            .Where(file => Path.GetExtension(file.Name.AsSpan()) is ".js" or ".mjs" or ".cjs" or ".json" or ".css")
            .Where(file => pattern.Matches(folder + file.Name) || (Path.GetExtension(file.Name.AsSpan()) is ".js" or ".json" && pattern.Matches(folder + Path.ChangeExtension(file.Name, null))))
            .Select(file => $"{JsonText.Quote(folder + file.Name)}: () => {loader}({JsonText.Quote(file.File)})")
            .Order(StringComparer.Ordinal)
            .ToList();
        if (entries.Count > 0)
        {
            const string Pick = """{ const load = files[name] ?? files[name + ".js"] ?? files[name + ".json"] ?? files[name + "/index.js"]; """
                + """if (!load) throw Object.assign(new Error(`There is no module ${name}`), { code: "MODULE_NOT_FOUND" }); return load(); }""";
            context.ReplaceInParentheses(call, $"({(loader == "import" ? "async " : "")}(files, name) => {Pick})({{ {string.Join(", ", entries)} }}, ", argument.Span, ")");
        }
    }
}
