using System.Runtime.InteropServices;
using Bellows.Text;

namespace Bellows.Syntax.Scripts;

/// <summary>
/// Parses JavaScript and TypeScript by recursive descent; each of the class's files has one part of the grammar.
/// After an error the lexer gives only <see cref="Token.End"/>, so every method returns soon, with nodes that are thrown away.
/// </summary>
internal sealed partial class ScriptParser
{
    private readonly ScriptLexer _lexer;
    private readonly TypeSkipper _types;
    private readonly ScriptOptions _options;
    private readonly bool _isTypeScript;
    private readonly List<TypeSyntax> _erased = [];
    private readonly List<TextSpan> _parameterDecorators = [];
    private readonly List<TemplateTag> _tags = [];

    // The items of all the lists being read, innermost last.
    private readonly List<Pending> _pending = new(32);
    private Context _context;
    private bool _isModule;

    private ScriptParser(string text, ScriptOptions options)
    {
        _lexer = new ScriptLexer(text, options.TemplateTags) { IsDependency = options.IsDependency };
        _types = new TypeSkipper(_lexer);
        (_options, _isTypeScript, _isModule) = (options, options.TypeScript, options.IsModule);
        _context = options.IsDeclarationFile ? Context.Ambient : Context.None;
    }

    [Flags]
    private enum Context
    {
        None = 0,
        Function = 1,
        Async = 2,
        Generator = 4,
        Loop = 8,
        Switch = 16,
        Ambient = 32,
    }

    private Token Token => _lexer.Token;

    private Keyword Keyword => _lexer.Keyword;

    private int Start => _lexer.Start;

    public static Script Parse(string text, ScriptOptions options = default) =>
        text.Length > Limits.MaxFileBytes ? WithoutTree(text, options, new Diagnostic(default, Limits.TooLargeMessage)) : new ScriptParser(text, options).ParseScript();

    private static Script WithoutTree(string text, ScriptOptions options, Diagnostic error) =>
        new(text, options, new ProgramNode(new TextSpan(0, text.Length), [])) { Error = error };

    private Script ParseScript()
    {
        var text = _lexer.Source;
        _lexer.Next();
        while (Token != Token.End)
        {
            _pending.Add(ParseTopLevelStatement());
        }

        if (_lexer.Error is { } error)
        {
            return WithoutTree(text, _options, error);
        }

        var script = new Script(text, _options, new ProgramNode(new TextSpan(0, text.Length), TakePending<ScriptNode>(0)))
        {
            HasTree = true,
            IsModule = _isModule,
            Error = _isModule ? _lexer.SloppyUse : null,
            Comments = _lexer.Comments,
            Types = _erased,
            TypeReferences = _types.References,
            ParameterDecorators = _parameterDecorators,
        };
        if (_options.SkipsScopes)
        {
            script.Templates.AddRange(_tags);
            return script;
        }

        return new Binder(script, _tags).Bind() is { } tooDeep ? WithoutTree(text, _options, tooDeep) : script;
    }

    private bool IsIn(Context context) => (_context & context) != 0;

    private TextSpan From(int start) => new(start, Math.Max(start, _lexer.PreviousEnd));

    /// <summary>Moves past the current token and gives its span.</summary>
    private TextSpan Take()
    {
        var span = _lexer.Span;
        _lexer.Next();
        return span;
    }

    private TemplateTag TakeTemplateTag(TemplateTagKind kind)
    {
        _tags.Add(new TemplateTag(Take()) { Kind = kind });
        return _tags[^1];
    }

    private T[] TakePending<T>(int mark)
        where T : ScriptNode?
    {
        if (_pending.Count == mark)
        {
            return [];
        }

        var pending = CollectionsMarshal.AsSpan(_pending)[mark..];
        var items = new T[pending.Length];
        var target = items.AsSpan();
        for (var i = 0; i < target.Length; i++)
        {
            target[i] = (T)pending[i].Node!;
        }

        CollectionsMarshal.SetCount(_pending, mark);
        return items;
    }

    /// <summary>Stands in for a node that could not be read.</summary>
    private Identifier Missing() => new(TextSpan.At(Start), "", IdentifierRole.Name);

    private Identifier Expected(string what, string? help = null)
    {
        _lexer.Expected(what, help);
        return Missing();
    }

    private void NoteSloppyUse(TextSpan span, string message, string help) => _lexer.SloppyUse ??= new Diagnostic(span, message, help);

    /// <summary>Reads the comma after a list's item, unless the list ends here.</summary>
    private void EndItem(Token closing, string sign)
    {
        if (Token != closing && !_lexer.Eat(Token.Comma))
        {
            _lexer.Expected($"`,` or `{sign}`");
        }
    }

    private bool IsAtStatementEnd => Token is Token.Semicolon or Token.CloseBrace or Token.End || _lexer.IsAfterNewline;

    private void EndStatement()
    {
        if (_lexer.Eat(Token.Semicolon))
        {
            return;
        }

        if (!IsAtStatementEnd)
        {
            var mayBeTypeScript = !_isTypeScript && (Token == Token.Colon || Keyword is Keyword.As or Keyword.Satisfies);
            _lexer.Expected("`;` or a new line", mayBeTypeScript ? "types need a .ts or .gts file" : null);
        }
        else if (Token != Token.CloseBrace && _erased.Count > 0 && _erased[^1].Span.End == _lexer.PreviousEnd)
        {
            // Without the type, the next line could read as more of this statement.
            _erased[^1] = _erased[^1] with { NeedsSemicolon = true };
        }
    }

    private Checkpoint Save() => new(_lexer.Save(), _erased.Count, _types.References.Count, _parameterDecorators.Count, _tags.Count);

    private void Restore(in Checkpoint saved)
    {
        _lexer.Restore(saved.Lexer);
        CollectionsMarshal.SetCount(_erased, saved.Erased);
        CollectionsMarshal.SetCount(_types.References, saved.TypeReferences);
        CollectionsMarshal.SetCount(_parameterDecorators, saved.ParameterDecorators);
        CollectionsMarshal.SetCount(_tags, saved.Tags);
    }

    private readonly record struct Checkpoint(ScriptLexer.Checkpoint Lexer, int Erased, int TypeReferences, int ParameterDecorators, int Tags);

    /// <summary>The wrapper spares each store the type check that a covariant array needs.</summary>
    private readonly record struct Pending(ScriptNode? Node)
    {
        public static implicit operator Pending(ScriptNode? node) => new(node);
    }
}
