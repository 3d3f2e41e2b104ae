using Bellows.Syntax.Scripts;

namespace Bellows.Linting.Declarations;

/// <summary>A module's top-level names and its exports. It keeps the text, for reading types on request, but not the tree.</summary>
internal sealed class DeclaredModule
{
    private readonly Dictionary<string, Declaration> _locals = [];
    private readonly Dictionary<string, Declaration> _exports = [];
    private readonly List<string> _wholeExports = [];
    private readonly DeclaredModules _modules;

    public DeclaredModule(string path, string text, ProgramNode program, IEnumerable<TextSpan> comments, DeclaredModules modules)
    {
        (Path, Text, Tags, _modules) = (path, text, DeprecationTags.In(text, comments), modules);
        Array.ForEach(program.Body, Add);
    }

    public string Path { get; }

    public string Text { get; }

    /// <summary>The <c>@deprecated</c> tags, by the offset of what they describe.</summary>
    public Dictionary<int, string> Tags { get; }

    public Declaration? Local(string name) => _locals.GetValueOrDefault(name);

    public Declaration? Export(string name) => Export(name, []);

    public DeclaredModule? Import(string specifier) => _modules.Load(specifier, Path);

    /// <summary>The binding may be one of an inner scope.</summary>
    public Declaration? Find(Binding binding) => binding.Scope.Parent is null ? Local(binding.Name)
        : binding.Kind is BindingKind.Parameter or BindingKind.CatchParameter ? null
        : Describe(new Declaration(this), binding.Identifier, binding.Declaration is VariableDeclarator { Parent: { } statement } ? statement : binding.Declaration);

    public ScriptLexer LexerAt(int offset)
    {
        var lexer = new ScriptLexer(Text, allowsTemplateTags: false);
        lexer.ContinueAt(offset);
        return lexer;
    }

    private Declaration? Export(string name, HashSet<DeclaredModule> visited) => !visited.Add(this) ? null
        : _exports.GetValueOrDefault(name) ?? (name == "default" ? null : _wholeExports.Select(specifier => Import(specifier)?.Export(name, visited)).FirstOrDefault(found => found is not null));

    private void Add(ScriptNode statement)
    {
        switch (statement)
        {
            case ImportDeclaration import:
                Array.ForEach(import.Specifiers, item => _locals[item.Local.Name] = Alias(import.Module, item.ImportedName, item, statement));
                break;
            case ExportListDeclaration list:
                Array.ForEach(list.Specifiers, item => _exports[item.ExportedName] = Alias(list.Source?.StringValue, item.LocalName, item, statement));
                break;
            case ExportAllDeclaration { ExportedName: { } name } all:
                _exports[name] = Alias(all.Source.StringValue, "*", all, statement);
                break;
            case ExportAllDeclaration all:
                _wholeExports.Add(all.Source.StringValue!);
                break;
            case ExportDefaultDeclaration { Declaration: Identifier name }:
                _exports["default"] = Alias(null, name.Name, statement, statement);
                break;
            case ExportDefaultDeclaration { Declaration: not (ClassNode { Id: not null } or FunctionNode { Id: not null }) }:
            case ExpressionStatement { Expression.Unwrapped: TemplateTag }:
                _exports["default"] = WithTypeOf(statement.FirstChild, new Declaration(this) { Tag = TagOf(statement) });
                break;
            default:
                AddNames(statement);
                break;
        }
    }

    private void AddNames(ScriptNode statement)
    {
        // The tree does not say whether a declaration of types is exported.
        var lexer = statement is TypeDeclaration ? LexerAt(statement.Start) : null;
        var isExported = statement is ExportDeclaration or ExportDefaultDeclaration || lexer?.Eat(Keyword.Export) == true;
        var isDefault = statement is ExportDefaultDeclaration || lexer?.Keyword == Keyword.Default;
        foreach (var name in Syntax.Scripts.Declarations.NamesOf(statement is ExportDefaultDeclaration { Declaration: var inner } ? inner : statement))
        {
            // Overloads, and a type and a value of one name, are one declaration.
            var declaration = _locals[name.Name] = Describe(Local(name.Name) ?? new Declaration(this), name, statement);
            if (isExported)
            {
                _exports[isDefault ? "default" : name.Name] = declaration;
            }
        }
    }

    private Declaration Describe(Declaration declaration, Identifier name, ScriptNode statement)
    {
        declaration.Tag ??= TagOf(statement) ?? TagOf(name);
        declaration.TypeOffsets.Add(name.Start + name.Name.Length);
        return WithTypeOf((name.Parent as VariableDeclarator)?.Init, declaration);
    }

    private static Declaration WithTypeOf(ScriptNode? value, Declaration declaration)
    {
        declaration.TypeOffsets.AddRange(value switch
        {
            TypeCast cast => [cast.Expression.End],
            ClassNode type => [type.Id?.End ?? type.KeywordStart + "class".Length],
            _ => [],
        });
        return declaration;
    }

    private Declaration Alias(string? specifier, string name, ScriptNode item, ScriptNode statement) => new(this)
    {
        Tag = TagOf(item) ?? TagOf(statement),
        Aliased = () => specifier is null ? Local(name) : Import(specifier) is not { } module ? null : name == "*" ? new Declaration(module) { Namespace = module } : module.Export(name),
    };

    private string? TagOf(ScriptNode node) =>
        Tags.GetValueOrDefault(node.Start) ?? ((node as ClassNode ?? node.FirstChild as ClassNode)?.Decorators is [var first, ..] ? Tags.GetValueOrDefault(first.Start) : null);
}
