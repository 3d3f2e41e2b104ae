namespace Bellows.Syntax.Scripts;

// TypeScript's own statements.
internal sealed partial class ScriptParser
{
    private bool IsAtAbstractClass() => _isTypeScript && Keyword == Keyword.Abstract && _lexer.Peek() is { Keyword: Keyword.Class, IsAfterNewline: false };

    private ScriptNode? TryParseTypeScriptDeclaration()
    {
        if (Keyword is not (Keyword.Const or Keyword.Enum or Keyword.Abstract or Keyword.Interface or Keyword.Type
            or Keyword.Namespace or Keyword.Module or Keyword.Global or Keyword.Declare))
        {
            return null;
        }

        var (start, next) = (Start, _lexer.Peek());
        var isBeforeName = next is { Token: Token.Name, IsAfterNewline: false, Keyword: not (Keyword.In or Keyword.Instanceof or Keyword.As or Keyword.Satisfies) };
        switch (Keyword)
        {
            case Keyword.Enum:
            case Keyword.Const when next.Keyword == Keyword.Enum:
                return ParseEnum();
            case Keyword.Abstract when IsAtAbstractClass():
                return ParseClass(start, [], isDeclaration: true);
            case Keyword.Interface or Keyword.Type when isBeforeName:
                return ParseInterfaceOrAlias();
            case Keyword.Namespace or Keyword.Module when isBeforeName:
                _lexer.Next();
                return ParseNamespace(start);
            case Keyword.Module when next is { Token: Token.String, IsAfterNewline: false }:
            case Keyword.Global when next.Token == Token.OpenBrace && IsIn(Context.Ambient):
                _lexer.Eat(Keyword.Module);
                _lexer.Next();
                if (Token == Token.OpenBrace)
                {
                    ParseNamespaceBody();
                }
                else
                {
                    EndStatement();
                }

                return DeclareType(start, null);
            case Keyword.Declare when isBeforeName:
                return ParseAmbient();
            default:
                return null;
        }
    }

    private TypeDeclaration DeclareType(int start, Identifier? name) => new(From(start), name is null ? [] : [name.Declaring(BindingKind.Type)]);

    private TypeDeclaration ParseInterfaceOrAlias()
    {
        var (isInterface, start, name) = (Keyword == Keyword.Interface, Take().Start, ParseIdentifier());
        _types.SkipTypeParameters();
        if (isInterface)
        {
            if (_lexer.Eat(Keyword.Extends))
            {
                _types.SkipTypeList();
            }

            _types.SkipObjectType();
        }
        else
        {
            _lexer.Expect(Token.Assign, "=");
            _types.SkipType();
            EndStatement();
        }

        return DeclareType(start, name);
    }

    private TypeDeclaration ParseAmbient()
    {
        var (start, outer) = (Take().Start, _context);
        _context |= Context.Ambient;
        var declaration = (_lexer.Enter() ? TryParseDeclaration() : null) ?? Expected("a declaration after `declare`");
        _lexer.Leave();
        _context = outer;
        foreach (var node in declaration.DescendantsAndSelf())
        {
            if (node is Identifier { Role: IdentifierRole.Reference } reference)
            {
                _types.References.Add(new TypeReference(reference.Name, reference.Span));
            }
        }

        return new TypeDeclaration(From(start), [.. Declarations.NamesOf(declaration).Select(name => name.Declaring(BindingKind.Type))]);
    }

    private EnumDeclaration ParseEnum()
    {
        var (start, isConst, mark) = (Start, _lexer.Eat(Keyword.Const), _pending.Count);
        _lexer.Next();
        var (id, opening) = (ParseIdentifier().Declaring(BindingKind.Enum), _lexer.Span);
        _lexer.Expect(Token.OpenBrace, "{");
        while (_lexer.IsBefore(Token.CloseBrace))
        {
            ScriptNode key = Token == Token.String ? TakeLiteral(LiteralKind.String) : ParseName().Declaring(BindingKind.EnumMember);
            var init = _lexer.Eat(Token.Assign) ? ParseAssignment() : null;
            _pending.Add(new EnumMember(From(key.Start), key, init));
            EndItem(Token.CloseBrace, "}");
        }

        CloseBrace(opening);
        return new EnumDeclaration(From(start), id, TakePending<EnumMember>(mark), isConst);
    }

    private ScriptNode ParseNamespace(int start)
    {
        var id = ParseIdentifier();
        ScriptNode body = !_lexer.Enter() ? Missing() : _lexer.Eat(Token.Dot) ? ParseNamespace(Start) : ParseNamespaceBody();
        _lexer.Leave();
        var hasOnlyTypes = body is TypeDeclaration
            || (body is BlockStatement block && Array.TrueForAll(block.Body, statement => statement is TypeDeclaration or EmptyStatement or ImportEqualsDeclaration));
        return hasOnlyTypes ? DeclareType(start, id) : new NamespaceDeclaration(From(start), id.Declaring(BindingKind.Namespace), body);
    }

    // An `export` in a namespace does not make the file a module.
    private BlockStatement ParseNamespaceBody()
    {
        var wasModule = _isModule;
        var body = ParseBlock(allowsModuleSyntax: true);
        _isModule = wasModule;
        return body;
    }

    private ScriptNode ParseImportEquals(int start, Identifier name, bool isTypeOnly)
    {
        var value = ParseSuffixes(ParseIdentifier(), allowsCalls: true, allowsIndex: false);
        EndStatement();
        return isTypeOnly ? DeclareType(start, name) : new ImportEqualsDeclaration(From(start), name.Declaring(BindingKind.ImportAlias), value);
    }

    private ScriptNode? TryParseTypeScriptExport(int start)
    {
        if (_lexer.Eat(Token.Assign))
        {
            var value = ParseAssignment();
            EndStatement();
            return new ExportAssignment(From(start), value);
        }

        if (!_lexer.Eat(Keyword.As))
        {
            return null;
        }

        _lexer.Expect(Keyword.Namespace);
        ParseName();
        EndStatement();
        return DeclareType(start, null);
    }
}
