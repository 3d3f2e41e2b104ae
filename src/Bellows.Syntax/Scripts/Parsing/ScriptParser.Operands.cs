namespace Bellows.Syntax.Scripts;

// Expressions that start with a token of their own: names, literals, arrays, objects, `new` and `import`.
internal sealed partial class ScriptParser
{
    private ScriptNode ParsePrimary()
    {
        switch (Token)
        {
            case Token.Name:
                return ParseWord();
            case Token.String:
                return TakeLiteral(LiteralKind.String);
            case Token.Number:
                return TakeLiteral(LiteralKind.Number);
            case Token.BigInt:
                return TakeLiteral(LiteralKind.BigInt);
            case Token.OpenParen:
                return ParseParenthesesOrArrow(Start, asyncName: null, CurrentArrowPlace());
            case Token.OpenBracket:
                return ParseArray();
            case Token.OpenBrace:
                return ParseObject();
            case Token.Backtick:
                return ParseTemplateLiteral(isTagged: false);
            case Token.Slash or Token.SlashAssign:
                _lexer.RereadAsRegExp();
                return TakeLiteral(LiteralKind.RegExp);
            case Token.TemplateTag:
                return TakeTemplateTag(TemplateTagKind.Expression);
            case Token.At:
                return ParseClass(Start, ParseDecorators(), isDeclaration: false);
            case Token.PrivateName when _lexer.Peek().Keyword == Keyword.In:
                return ParsePrivateName();
            case Token.Less when _options.Jsx && !(_isTypeScript && IsAtGenericArrowInJsx()):
                return ParseJsx();
            case Token.Less when _isTypeScript:
                return ParseGenericArrowOrCast();
            case Token.Less:
                return Expected("an expression", _options.TemplateTags ? "a template starts with exactly <template>" : "<template> needs a .gjs or .gts file");
            default:
                return Expected("an expression");
        }
    }

    private ScriptNode ParseWord()
    {
        switch (Keyword)
        {
            case Keyword.This:
                return new ThisExpression(Take());
            case Keyword.Super:
                var super = new SuperExpression(Take());
                return Token is Token.Dot or Token.OpenParen or Token.OpenBracket or Token.Less ? super : Expected("`.` or `(` after `super`");
            case Keyword.Null:
                return TakeLiteral(LiteralKind.Null);
            case Keyword.True:
                return TakeLiteral(LiteralKind.True);
            case Keyword.False:
                return TakeLiteral(LiteralKind.False);
            case Keyword.Function or Keyword.Async when IsAtFunction():
                return ParseFunction(FunctionKind.Expression);
            case Keyword.Class:
                return ParseClass(Start, [], isDeclaration: false);
            case Keyword.New:
                return ParseNew();
            case Keyword.Import:
                return ParseImportExpression();
        }

        var (place, isAsync) = (CurrentArrowPlace(), Keyword == Keyword.Async);
        var name = ParseIdentifier("an expression");
        return !place.IsAllowed || _lexer.IsAfterNewline ? name
            : Token == Token.Arrow ? ParseArrow(name.Start, [name], isAsync: false, place)
            : isAsync ? ParseAfterAsync(name, place)
            : name;
    }

    private Literal TakeLiteral(LiteralKind kind) => new(Take(), kind, _lexer.Source);

    /// <summary>A variable's name, which no reserved word can be.</summary>
    private Identifier ParseIdentifier(string expected = "a name")
    {
        if (Token != Token.Name || Keyword.IsReserved())
        {
            return Expected(expected, Token == Token.Name ? $"`{_lexer.Text}` is a reserved word" : null);
        }

        var name = _lexer.Text;
        if (Keyword.IsReservedInStrictCode() && !IsIn(Context.Ambient))
        {
            NoteSloppyUse(_lexer.Span, $"`{name}` is a reserved word in a module", Keyword == Keyword.Yield ? "only a function* can yield" : "choose another name");
        }

        return new Identifier(Take(), name, IdentifierRole.Reference);
    }

    /// <summary>A property's name, which any word can be.</summary>
    private Identifier ParseName()
    {
        var name = _lexer.Text;
        return Token == Token.Name ? new Identifier(Take(), name, IdentifierRole.Name) : Expected("a name");
    }

    private PrivateName ParsePrivateName()
    {
        var name = _lexer.Text;
        return new PrivateName(Take(), name);
    }

    private ScriptNode ParseNew()
    {
        var start = Take().Start;
        if (_lexer.Eat(Token.Dot))
        {
            if (ParseName() is { Name: not "target" } name)
            {
                _lexer.Fail(name.Span, "Only `target` can follow `new.`");
            }

            return new MetaProperty(From(start), isImportMeta: false);
        }

        var callee = _lexer.Enter() ? ParseSuffixes(ParsePrimary(), allowsCalls: false) : Missing();
        _lexer.Leave();
        var arguments = Token == Token.OpenParen ? ParseArguments() : [];
        return new NewExpression(From(start), callee, arguments);
    }

    private ScriptNode ParseImportExpression()
    {
        var start = Take().Start;
        if (_lexer.Eat(Token.Dot) && !_lexer.Eat(Keyword.Source) && !_lexer.Eat(Keyword.Defer))
        {
            if (ParseName() is { Name: not "meta" } name)
            {
                _lexer.Fail(name.Span, "Only `meta`, `source` or `defer` can follow `import.`");
            }

            return new MetaProperty(From(start), isImportMeta: true);
        }

        _lexer.Expect(Token.OpenParen, "(");
        var source = ParseAssignment();
        var options = _lexer.Eat(Token.Comma) && Token != Token.CloseParen ? ParseAssignment() : null;
        _lexer.Eat(Token.Comma);
        _lexer.Expect(Token.CloseParen, ")");
        return new ImportExpression(From(start), source, options);
    }

    private TemplateLiteral ParseTemplateLiteral(bool isTagged)
    {
        var (start, mark) = (Start, _pending.Count);
        var quasis = new List<TemplateQuasi>(2);
        while (true)
        {
            var hasMore = _lexer.ReadTemplateText(out var text);
            var quasi = new TemplateQuasi(text, _lexer.Source);
            quasis.Add(quasi);
            if (!isTagged && quasi.Raw.Contains('\\') && quasi.Cooked is null)
            {
                _lexer.Fail(text, "This text has a malformed escape", @"write \\ for a backslash");
            }

            if (!hasMore)
            {
                return new TemplateLiteral(From(start), [.. quasis], TakePending<ScriptNode>(mark));
            }

            _pending.Add(ParseExpression());
            if (Token != Token.CloseBrace)
            {
                _lexer.Expected("`}`");
            }
        }
    }

    private ArrayExpression ParseArray()
    {
        var (start, mark) = (Take().Start, _pending.Count);
        while (_lexer.IsBefore(Token.CloseBracket))
        {
            _pending.Add(Token == Token.Comma ? null : ParseSpreadOrAssignment());
            EndItem(Token.CloseBracket, "]");
        }

        _lexer.Expect(Token.CloseBracket, "]");
        return new ArrayExpression(From(start), TakePending<ScriptNode?>(mark));
    }

    private ObjectExpression ParseObject()
    {
        var (opening, mark) = (Take(), _pending.Count);
        while (_lexer.IsBefore(Token.CloseBrace))
        {
            _pending.Add(Token == Token.Ellipsis ? ParseSpreadOrAssignment() : ParseProperty());
            EndItem(Token.CloseBrace, "}");
        }

        CloseBrace(opening);
        return new ObjectExpression(From(opening.Start), TakePending<ScriptNode>(mark));
    }

    private Property ParseProperty()
    {
        var (start, decorators, head) = (Start, ParseDecorators(), ParseMethodHead());
        var (keyword, key) = (Keyword, ParseKey(out var isComputed));
        if (head.Kind != MemberKind.Field || Token is Token.OpenParen or Token.Less)
        {
            var method = (ScriptNode?)ParseFunctionRest(Start, FunctionKind.Method, null, head.IsAsync, head.IsGenerator) ?? Expected("`{`");
            return new Property(From(start), head.Kind == MemberKind.Field ? MemberKind.Method : head.Kind, decorators, key, method, isComputed, isShorthand: false);
        }

        if (Token == Token.Colon || isComputed || key is not Identifier name || keyword.IsReserved())
        {
            _lexer.Expect(Token.Colon, ":");
            var value = ParseAssignment();
            return new Property(From(start), MemberKind.Field, decorators, key, value, isComputed, isShorthand: false);
        }

        // `{ a = 1 }` is an error unless the object later turns out to be a pattern.
        var reference = new Identifier(name.Span, name.Name, IdentifierRole.Reference);
        var shorthand = ParseDefaultValue(reference);
        return new Property(From(start), MemberKind.Field, decorators, reference, shorthand, isComputed: false, isShorthand: true);
    }

    /// <summary>Reads any <c>get</c>, <c>set</c>, <c>async</c> and <c>*</c> before a key. With none, the kind is a field so far.</summary>
    private (MemberKind Kind, bool IsAsync, bool IsGenerator) ParseMethodHead()
    {
        if (Keyword is Keyword.Get or Keyword.Set && StartsKey(_lexer.Peek().Token))
        {
            var kind = Keyword == Keyword.Get ? MemberKind.Getter : MemberKind.Setter;
            _lexer.Next();
            return (kind, false, false);
        }

        var isAsync = Keyword == Keyword.Async && IsAtModifier() && _lexer.Eat(Keyword.Async);
        var isGenerator = _lexer.Eat(Token.Star);
        return (isAsync || isGenerator ? MemberKind.Method : MemberKind.Field, isAsync, isGenerator);
    }

    /// <summary>Whether the current word modifies a member, and is not itself the member's name.</summary>
    private bool IsAtModifier() =>
        _lexer.Peek() is var next && (!next.IsAfterNewline || Keyword == Keyword.Static) && (next.Token == Token.Star || StartsKey(next.Token));

    private static bool StartsKey(Token token) => token is Token.Name or Token.PrivateName or Token.String or Token.Number or Token.BigInt or Token.OpenBracket;

    private ScriptNode ParseKey(out bool isComputed)
    {
        isComputed = _lexer.Eat(Token.OpenBracket);
        if (!isComputed)
        {
            return Token is Token.String or Token.Number or Token.BigInt ? ParsePrimary() : ParseName();
        }

        var key = ParseAssignment();
        _lexer.Expect(Token.CloseBracket, "]");
        return key;
    }
}
