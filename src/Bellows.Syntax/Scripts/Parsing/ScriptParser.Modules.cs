namespace Bellows.Syntax.Scripts;

// Imports and exports.
internal sealed partial class ScriptParser
{
    private ScriptNode ParseImport()
    {
        var (start, mark) = (Take().Start, _pending.Count);
        var isTypeOnly = _isTypeScript && TryEatImportModifier(Keyword.Type);
        _ = TryEatImportModifier(Keyword.Defer) || TryEatImportModifier(Keyword.Source);
        if (Token != Token.String)
        {
            var hasDefault = Token == Token.Name;
            if (hasDefault)
            {
                var local = ParseIdentifier();
                if (_isTypeScript && _lexer.Eat(Token.Assign))
                {
                    return ParseImportEquals(start, local, isTypeOnly);
                }

                _pending.Add(new ImportSpecifier(local.Span, ImportKind.Default, "default", local.Declaring(BindingKind.Import), isTypeOnly));
            }

            if (!hasDefault || _lexer.Eat(Token.Comma))
            {
                ParseImportList(isTypeOnly);
            }

            _lexer.Expect(Keyword.From);
        }

        _isModule = true;
        var source = ParseModuleSource();
        return new ImportDeclaration(From(start), TakePending<ImportSpecifier>(mark), source, isTypeOnly);
    }

    // In `import type from 'a'` the word is a name; in `import type from from 'a'` it is not.
    private bool TryEatImportModifier(Keyword modifier)
    {
        if (Keyword != modifier)
        {
            return false;
        }

        var saved = _lexer.Save();
        _lexer.Next();
        if (Token is Token.OpenBrace or Token.Star || (Token == Token.Name && _lexer.Peek().Token != Token.String))
        {
            return true;
        }

        _lexer.Restore(saved);
        return false;
    }

    private void ParseImportList(bool isTypeOnly)
    {
        if (Token == Token.Star)
        {
            var start = Take().Start;
            _lexer.Expect(Keyword.As);
            var local = ParseIdentifier().Declaring(BindingKind.Import);
            _pending.Add(new ImportSpecifier(From(start), ImportKind.Namespace, "*", local, isTypeOnly));
            return;
        }

        _lexer.Expect(Token.OpenBrace, "{");
        while (_lexer.IsBefore(Token.CloseBrace))
        {
            var (start, isType) = (Start, TryEatSpecifierType());
            string? imported = null;
            if (Token == Token.String || _lexer.Peek().Keyword == Keyword.As)
            {
                imported = ParseExportName();
                _lexer.Expect(Keyword.As);
            }

            var local = ParseIdentifier().Declaring(BindingKind.Import);
            _pending.Add(new ImportSpecifier(From(start), ImportKind.Named, imported ?? local.Name, local, isTypeOnly || isType));
            EndItem(Token.CloseBrace, "}");
        }

        _lexer.Expect(Token.CloseBrace, "}");
    }

    // `type` and `as` can both be names. The word is a modifier in `type a` and `type a as b`: when the words are even in number.
    private bool TryEatSpecifierType()
    {
        if (!_isTypeScript || Keyword != Keyword.Type)
        {
            return false;
        }

        var (saved, words) = (_lexer.Save(), 0);
        for (; words < 4 && Token is Token.Name or Token.String; words++)
        {
            _lexer.Next();
        }

        _lexer.Restore(saved);
        return words % 2 == 0 && _lexer.Eat(Keyword.Type);
    }

    private string ParseExportName() => Token == Token.String ? TakeLiteral(LiteralKind.String).StringValue! : ParseName().Name;

    /// <summary>The module's name and any attributes, to the end of the statement.</summary>
    private Literal ParseModuleSource()
    {
        if (Token != Token.String)
        {
            _lexer.Expected("a module's name in quotes");
        }

        var source = TakeLiteral(LiteralKind.String);
        if ((Keyword == Keyword.With || (Keyword == Keyword.Assert && !_lexer.IsAfterNewline)) && _lexer.Peek().Token == Token.OpenBrace)
        {
            _lexer.Next();
            ParseObject();
        }

        EndStatement();
        return source;
    }

    private ScriptNode ParseExport(int start, Decorator[] decorators)
    {
        _lexer.Next();
        if (_isTypeScript && decorators.Length == 0 && TryParseTypeScriptExport(start) is { } special)
        {
            return special;
        }

        _isModule = true;
        var isDefault = _lexer.Eat(Keyword.Default);
        ScriptNode declaration;
        if (decorators.Length > 0 || Token == Token.At || Keyword == Keyword.Class || IsAtAbstractClass())
        {
            declaration = ParseClass(Start, [.. decorators, .. ParseDecorators()], isDeclaration: true, mayBeAnonymous: isDefault);
        }
        else if (isDefault)
        {
            return ParseExportDefault(start);
        }
        else
        {
            var isTypeOnly = _isTypeScript && Keyword == Keyword.Type && _lexer.Peek().Token is Token.OpenBrace or Token.Star && _lexer.Eat(Keyword.Type);
            if (Token is Token.OpenBrace or Token.Star)
            {
                return Token == Token.Star ? ParseExportAll(start, isTypeOnly) : ParseExportList(start, isTypeOnly);
            }

            declaration = (_isTypeScript && Keyword == Keyword.Import ? ParseImport() : TryParseDeclaration())
                ?? Expected("a declaration, `default`, `{` or `*` after `export`");
        }

        return declaration is TypeDeclaration type ? new TypeDeclaration(From(start), type.Names)
            : isDefault ? new ExportDefaultDeclaration(From(start), declaration)
            : new ExportDeclaration(From(start), declaration);
    }

    private ScriptNode ParseExportDefault(int start)
    {
        var value = IsAtFunction() ? ParseFunction(FunctionKind.Declaration, mayBeAnonymous: true)
            : _isTypeScript && Keyword == Keyword.Interface ? TryParseTypeScriptDeclaration()
            : null;
        if (value is null)
        {
            value = ParseAssignment();
            EndStatement();
        }

        return value is TypeDeclaration type ? new TypeDeclaration(From(start), type.Names) : new ExportDefaultDeclaration(From(start), value);
    }

    private ExportAllDeclaration ParseExportAll(int start, bool isTypeOnly)
    {
        _lexer.Next();
        var name = _lexer.Eat(Keyword.As) ? ParseExportName() : null;
        _lexer.Expect(Keyword.From);
        var source = ParseModuleSource();
        return new ExportAllDeclaration(From(start), name, source, isTypeOnly);
    }

    private ExportListDeclaration ParseExportList(int start, bool isTypeOnly)
    {
        var mark = _pending.Count;
        _lexer.Next();
        while (_lexer.IsBefore(Token.CloseBrace))
        {
            var (itemStart, isType) = (Start, TryEatSpecifierType());
            ScriptNode local = Token == Token.String ? TakeLiteral(LiteralKind.String) : ParseName();
            var exported = _lexer.Eat(Keyword.As) ? ParseExportName() : (local as Identifier)?.Name ?? ((Literal)local).StringValue!;
            _pending.Add(new ExportSpecifier(From(itemStart), local, exported, isTypeOnly || isType));
            EndItem(Token.CloseBrace, "}");
        }

        _lexer.Expect(Token.CloseBrace, "}");
        var specifiers = TakePending<ExportSpecifier>(mark);
        if (_lexer.Eat(Keyword.From))
        {
            var source = ParseModuleSource();
            return new ExportListDeclaration(From(start), specifiers, source, isTypeOnly);
        }

        EndStatement();
        return new ExportListDeclaration(From(start), Array.ConvertAll(specifiers, ToLocalExport), null, isTypeOnly);
    }

    // Only the lack of `from` shows that the names are this module's own.
    private ExportSpecifier ToLocalExport(ExportSpecifier specifier)
    {
        if (specifier.Local is not Identifier name)
        {
            _lexer.Fail(specifier.Local.Span, "A string cannot name a local variable", "add from and a module, or remove the quotes");
            return specifier;
        }

        if (specifier.IsTypeOnly)
        {
            _types.References.Add(new TypeReference(name.Name, name.Span));
            return specifier;
        }

        return new ExportSpecifier(specifier.Span, new Identifier(name.Span, name.Name, IdentifierRole.Reference), specifier.ExportedName, isTypeOnly: false);
    }
}
