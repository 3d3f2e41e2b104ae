using Bellows.Syntax.Scripts;

namespace Bellows.Codemods.Support;

/// <summary>Edits a script that people go on working in, so what it adds follows the file's quotes and line ends.</summary>
internal sealed class ScriptEditor(Script script, string newLine)
{
    private readonly OrderedDictionary<(string Module, string Export), string> _added = [];

    public Script Script { get; } = script;

    public TextEdits Edits { get; } = new(script.Text);

    public string NewLine { get; } = newLine;

    /// <summary>Words that a new name must not be: the tags and block params of the file's templates.</summary>
    public HashSet<string> Reserved { get; } = [];

    public bool IsFree(string name) => ScriptNames.IsVariableName(name) && !Reserved.Contains(name) && !_added.ContainsValue(name)
        && !Script.Globals.ContainsKey(name) && !Script.Bindings.Exists(binding => binding.Name == name) && !Script.TypeReferences.Exists(type => type.Name == name);

    public string FreeName(string wanted, string suffix = "") =>
        Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{wanted}{suffix}{number}").Prepend(wanted + suffix).Prepend(wanted).First(IsFree);

    /// <summary>The local name of an export, which is imported unless it already is.</summary>
    public string Import(string module, string export, string wanted, string suffix = "")
    {
        var existing = Script.ImportsFrom(module).FirstOrDefault(binding => binding.ImportedName == export && !Reserved.Contains(binding.Name) && Script.Bindings.Count(other => other.Name == binding.Name) == 1);
        return existing?.Name ?? _added.GetValueOrDefault((module, export)) ?? (_added[(module, export)] = FreeName(wanted, suffix));
    }

    public void RemoveImports(IReadOnlyCollection<ImportSpecifier> specifiers)
    {
        foreach (var declaration in specifiers.Select(specifier => specifier.Declaration).Distinct())
        {
            var kept = declaration.Specifiers.Except(specifiers).ToList();
            if (kept.Count == 0)
            {
                RemoveLine(declaration.Span);
                continue;
            }

            var named = string.Join(", ", kept.Where(specifier => specifier.Kind == ImportKind.Named).Select(TextOf));
            var clause = kept.Where(specifier => specifier.Kind != ImportKind.Named).Select(TextOf).Concat(named == "" ? [] : [$"{{ {named} }}"]);
            Edits.Replace(new TextSpan(declaration.Start, declaration.Source.Start), $"import {string.Join(", ", clause)} from ");
        }
    }

    /// <summary>Removes code with the comma after it, and its line if nothing else is there.</summary>
    public void RemoveLine(TextSpan span)
    {
        var text = Script.Text;
        var rest = text.AsSpan(span.End);
        rest = (rest.TrimStart() is [',', .. var afterComma] ? afterComma : rest).TrimStart(" \t");
        var start = text.AsSpan(0, span.Start).TrimEnd(" \t").Length;
        var isAlone = (start == 0 || text[start - 1] == '\n') && rest is ['\n', ..] or ['\r', '\n', ..];
        Edits.Remove(isAlone ? new TextSpan(start, text.Length - rest.Length + rest.IndexOf('\n') + 1) : new TextSpan(span.Start, text.Length - rest.Length));
    }

    public string IndentationAt(int offset)
    {
        var line = Script.Text.AsSpan(Script.Text.AsSpan(0, offset).LastIndexOf('\n') + 1);
        return line[..^line.TrimStart(" \t").Length].ToString();
    }

    public string TextOf(ScriptNode node) => node.Span.Of(Script.Text).ToString();

    public string Finish()
    {
        var last = Script.Imports.FindLast(import => import.Parent is ProgramNode);
        var quote = last is null ? '\'' : Script.Text[last.Source.Start];
        var imports = string.Concat(_added.GroupBy(entry => entry.Key.Module).Select(module =>
        {
            var named = string.Join(", ", module.Where(entry => entry.Key.Export != "default").Select(entry => entry.Key.Export == entry.Value ? entry.Value : $"{entry.Key.Export} as {entry.Value}"));
            var clause = module.Where(entry => entry.Key.Export == "default").Select(entry => entry.Value).Concat(named == "" ? [] : [$"{{ {named} }}"]);
            return $"import {string.Join(", ", clause)} from {Quote(module.Key, quote)};{NewLine}";
        }));
        if (imports != "")
        {
            var lineEnd = last is null ? -1 : Script.Text.IndexOf('\n', last.End);
            var endsLine = lineEnd >= 0 && Script.Text.AsSpan(last!.End, lineEnd - last.End).Trim() is [] or ['/', '/', ..];
            Edits.InsertFirst(endsLine ? lineEnd + 1 : last?.Start ?? 0, last is null ? imports + NewLine : imports);
        }

        return Edits.Apply();
    }

    private static string Quote(string text, char quote) => quote == '"' || text.Contains('\'') ? JsonText.Quote(text) : $"'{JsonText.Quote(text)[1..^1]}'";
}
