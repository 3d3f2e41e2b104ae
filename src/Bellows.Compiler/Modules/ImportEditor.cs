using System.Text;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Modules;

/// <summary>Gathers what the passes want done to a script's imports, and makes the edits once, in <see cref="Apply"/>.</summary>
internal sealed class ImportEditor(ScriptContext context)
{
    private readonly OrderedDictionary<string, OrderedDictionary<string, string>> _added = [];
    private readonly HashSet<ImportSpecifier> _dropped = [];
    private readonly HashSet<ImportDeclaration> _droppedDeclarations = [];
    private readonly HashSet<ImportDeclaration> _keptForEffects = [];
    private readonly HashSet<Binding> _usedByTemplates = [];

    public bool HasAdditions => _added.Count > 0;

    /// <summary>Imports an export and gives its local name, which nothing in the file shadows. Asking again gives the same name.</summary>
    public string AddNamed(string module, string exportedName, string? wantedName = null)
    {
        AddSideEffect(module);
        var names = _added[module];
        if (!names.TryGetValue(exportedName, out var local))
        {
            names[exportedName] = local = context.Script.UniqueName(ToVariableName(wantedName ?? exportedName));
        }

        return local;
    }

    public string AddDefault(string module, string wantedName) => AddNamed(module, "default", wantedName);

    public string AddNamespace(string module, string wantedName) => AddNamed(module, "*", wantedName);

    public void AddSideEffect(string module) => _added.TryAdd(module, []);

    /// <summary>Drops a specifier. An emptied declaration goes too, unless the module must still be loaded.</summary>
    public void Drop(ImportSpecifier specifier, bool keepsModule = false)
    {
        _dropped.Add(specifier);
        if (keepsModule)
        {
            _keptForEffects.Add(specifier.Declaration);
        }
    }

    public void Drop(ImportDeclaration declaration) => _droppedDeclarations.Add(declaration);

    public void MarkUsedByTemplate(Binding binding) => _usedByTemplates.Add(binding);

    public bool IsUsedByTemplate(Binding binding) => _usedByTemplates.Contains(binding);

    /// <summary>Points an import, a re-export or a dynamic import at another module.</summary>
    public void ReplaceModule(Literal source, string module) => context.Edits.Replace(source.Span, JsonText.Quote(module));

    public bool IsDropped(ImportDeclaration declaration) =>
        _droppedDeclarations.Contains(declaration)
        || (declaration.Specifiers.Length > 0 && !_keptForEffects.Contains(declaration) && Array.TrueForAll(declaration.Specifiers, _dropped.Contains));

    /// <param name="keepsLines">Whether every line must stay the line that it is.</param>
    public void Apply(bool keepsLines = false)
    {
        foreach (var declaration in context.Script.Imports)
        {
            if (IsDropped(declaration) && keepsLines)
            {
                context.RemoveKeepingLines(declaration);
            }
            else if (IsDropped(declaration))
            {
                context.RemoveStatement(declaration);
            }
            else if (Array.Exists(declaration.Specifiers, _dropped.Contains))
            {
                RewriteClause(declaration, keepsLines);
            }
        }

        if (!HasAdditions)
        {
            return;
        }

        // After the script's own imports, so that modules load in the order that they did.
        var text = PrintAdditions();
        if (keepsLines)
        {
            context.Edits.Insert(context.Source.Text.Length, "\n;" + text);
        }
        else if (context.Script.Imports.FindLast(import => import.Parent is ProgramNode) is { } last)
        {
            context.Edits.InsertFirst(last.End, "\n" + text);
        }
        else
        {
            context.Edits.InsertFirst(context.Script.Program.FirstChild?.Start ?? 0, text + "\n");
        }
    }

    private static string ToVariableName(string wanted)
    {
        var name = ScriptNames.IsVariableName(wanted) ? wanted : string.Concat(wanted.Select(c => ScriptNames.IsAsciiPart(c) ? c : '_'));
        return ScriptNames.IsVariableName(name) ? name : "_" + name;
    }

    private void RewriteClause(ImportDeclaration declaration, bool keepsLines)
    {
        List<Piece> pieces = ["import "];
        var isInBraces = false;
        foreach (var specifier in declaration.Specifiers.Where(specifier => !_dropped.Contains(specifier)))
        {
            pieces.Add((pieces.Count > 1 ? ", " : "") + (specifier.Kind == ImportKind.Named && !isInBraces ? "{ " : ""));
            pieces.Add(specifier.Span);
            isInBraces = specifier.Kind == ImportKind.Named;
        }

        pieces.Add(isInBraces ? " } from " : pieces.Count > 1 ? " from " : "");
        var clause = new TextSpan(declaration.Start, declaration.Source.Start);
        context.Edits.Replace(clause, [.. pieces, keepsLines ? context.LineBreaksIn(clause) : ""]);
    }

    private string PrintAdditions()
    {
        var text = new StringBuilder();
        foreach (var (module, names) in _added)
        {
            var named = names.Where(name => name.Key is not ("*" or "default")).Select(name => PrintSpecifier(name.Key, name.Value)).ToList();
            string?[] clauses =
            [
                names.Count == 0 ? "" : null,
                names.TryGetValue("default", out var local) ? $"{local} from " : null,
                names.TryGetValue("*", out local) ? $"* as {local} from " : null,
                named.Count > 0 ? $"{{ {string.Join(", ", named)} }} from " : null,
            ];
            foreach (var clause in clauses.OfType<string>())
            {
                text.Append(text.Length > 0 ? "\nimport " : "import ").Append(clause).AppendJson(module).Append(';');
            }
        }

        return text.ToString();
    }

    private static string PrintSpecifier(string exported, string local) =>
        exported == local ? local : $"{(ScriptNames.IsPropertyName(exported) ? exported : JsonText.Quote(exported))} as {local}";
}
