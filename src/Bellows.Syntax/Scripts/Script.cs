using Bellows.Text;

namespace Bellows.Syntax.Scripts;

/// <summary>A comment with its delimiters. A hashbang counts as a line comment.</summary>
internal readonly record struct ScriptComment(TextSpan Span, bool IsBlock)
{
    public TextSpan ContentSpan => new(Span.Start + 2, Span.End - (IsBlock ? 2 : 0));
}

/// <summary>Type syntax to erase. Where the code around it would otherwise run together, a semicolon takes its place.</summary>
internal readonly record struct TypeSyntax(TextSpan Span, bool NeedsSemicolon = false);

/// <summary>A name used in a type: the <c>A</c> of <c>A.B&lt;string&gt;</c>.</summary>
internal readonly record struct TypeReference(string Name, TextSpan Span);

/// <summary>A parsed script. Every list is in source order.</summary>
internal sealed class Script
{
    private HashSet<string>? _issuedNames;
    private HashSet<string>? _declaredNames;

    public Script(string text, ScriptOptions options, ProgramNode program)
    {
        (Text, Options, Program) = (text, options, program);
        Scope = new Scope(ScopeKind.Module, program, program.Span, parent: null);
    }

    public string Text { get; }

    public ScriptOptions Options { get; }

    public ProgramNode Program { get; }

    /// <summary>The outermost scope.</summary>
    public Scope Scope { get; }

    /// <summary>The first thing wrong with the script.</summary>
    public Diagnostic? Error { get; set; }

    /// <summary>False if parsing stopped, which leaves the tree and lists empty. An error such as a duplicate declaration leaves them whole.</summary>
    public bool HasTree { get; init; }

    public bool IsModule { get; init; }

    public List<TemplateTag> Templates => field ??= [];

    public List<ImportDeclaration> Imports => field ??= [];

    /// <summary>Each <see cref="ExportAllDeclaration"/>, and each <see cref="ExportListDeclaration"/> that has a source.</summary>
    public List<ScriptNode> ReExports => field ??= [];

    public List<ImportExpression> DynamicImports => field ??= [];

    /// <summary>Classes with a decorator on themselves or on a member.</summary>
    public List<ClassNode> DecoratedClasses => field ??= [];

    public List<ObjectExpression> DecoratedObjects => field ??= [];

    /// <summary>Decorators on parameters, which are not in the tree.</summary>
    public List<TextSpan> ParameterDecorators { get => field ??= []; init; }

    /// <summary>TypeScript that erasing <see cref="Types"/> does not finish: enums, namespaces, parameter properties and the like.</summary>
    public List<ScriptNode> TypeScriptNodes => field ??= [];

    public List<ScriptComment> Comments { get => field ??= []; init; }

    public List<TypeSyntax> Types { get => field ??= []; init; }

    public List<TypeReference> TypeReferences { get => field ??= []; init; }

    /// <summary>References to names that the file does not declare.</summary>
    public Dictionary<string, List<Identifier>> Globals => field ??= [];

    /// <summary>Every binding of every scope.</summary>
    public List<Binding> Bindings => field ??= [];

    public Scope ScopeAt(int offset) => Scope.InnermostAt(offset);

    /// <summary>The bindings that import from a module and exist at run time.</summary>
    public IEnumerable<Binding> ImportsFrom(string module) => Imports
        .Where(import => import.Module == module)
        .SelectMany(import => import.Specifiers)
        .Select(specifier => specifier.Local.Binding!)
        .Where(binding => !binding.IsTypeOnly);

    /// <summary>The wanted name, numbered if need be, so that no scope, global, template or earlier call uses it.</summary>
    public string UniqueName(string wanted)
    {
        _declaredNames ??= [.. Bindings.Select(binding => binding.Name)];
        _issuedNames ??= [];
        var name = wanted;
        for (var number = _issuedNames.Count + 1; IsTaken(name) || !_issuedNames.Add(name); number++)
        {
            name = $"{wanted}{number}";
        }

        return name;
    }

    private bool IsTaken(string name) =>
        _declaredNames!.Contains(name)
        || Globals.ContainsKey(name)
        || Keywords.Find(name).IsReservedInStrictCode()
        || Templates.Exists(template => HasWord(template.ContentSpan.Of(Text), name));

    private static bool HasWord(ReadOnlySpan<char> text, string word)
    {
        for (var at = 0; text[at..].IndexOf(word) is >= 0 and var distance; at += distance + word.Length)
        {
            var (start, end) = (at + distance, at + distance + word.Length);
            if ((start == 0 || !ScriptNames.IsAsciiPart(text[start - 1])) && (end == text.Length || !ScriptNames.IsAsciiPart(text[end])))
            {
                return true;
            }
        }

        return false;
    }
}
