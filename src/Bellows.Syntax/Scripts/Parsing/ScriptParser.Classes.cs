namespace Bellows.Syntax.Scripts;

// Classes and decorators.
internal sealed partial class ScriptParser
{
    private Decorator[] ParseDecorators()
    {
        var mark = _pending.Count;
        while (Token == Token.At)
        {
            // A bracket after a decorator starts a computed key, not an index.
            var start = Take().Start;
            var expression = _lexer.Enter() ? ParseSuffixes(ParsePrimary(), allowsCalls: true, allowsIndex: false) : Missing();
            _lexer.Leave();
            _pending.Add(new Decorator(From(start), expression));
        }

        return TakePending<Decorator>(mark);
    }

    private ClassNode ParseClass(int start, Decorator[] decorators, bool isDeclaration, bool mayBeAnonymous = false)
    {
        if (_isTypeScript && Keyword == Keyword.Abstract)
        {
            EraseWord();
        }

        var keywordStart = Start;
        _lexer.Enter();
        _lexer.Expect(Keyword.Class);
        var hasName = Token == Token.Name && Keyword is not (Keyword.Extends or Keyword.Implements);
        var id = hasName || (isDeclaration && !mayBeAnonymous) ? ParseIdentifier().Declaring(isDeclaration ? BindingKind.Class : BindingKind.OwnName) : null;
        EraseTypeParameters();
        var superClass = _lexer.Eat(Keyword.Extends) ? ParseSuffixes(ParsePrimary(), allowsCalls: true) : null;
        if (_isTypeScript)
        {
            EraseClassHeritage();
        }

        var body = ParseClassBody();
        _lexer.Leave();
        return new ClassNode(From(start), isDeclaration, decorators, id, superClass, body) { KeywordStart = keywordStart };
    }

    private void EraseClassHeritage()
    {
        var start = _lexer.PreviousEnd;
        if (Token is Token.Less or Token.ShiftLeft)
        {
            _types.SkipToEndOfTypeArguments();
            _lexer.Next();
        }

        if (_lexer.Eat(Keyword.Implements))
        {
            _types.SkipTypeList();
        }

        Erase(start);
    }

    private ClassBody ParseClassBody()
    {
        var (opening, mark, isAfterOpenField) = (_lexer.Span, _pending.Count, false);
        _lexer.Expect(Token.OpenBrace, "{");
        while (_lexer.IsBefore(Token.CloseBrace))
        {
            if (_lexer.Eat(Token.Semicolon))
            {
                continue;
            }

            var (start, previousEnd) = (Start, _lexer.PreviousEnd);
            var member = ParseClassElement(isAfterOpenField);
            isAfterOpenField = member is ClassMember { Kind: MemberKind.Field or MemberKind.AutoAccessor } && _lexer.Source[_lexer.PreviousEnd - 1] != ';';
            if (member is null)
            {
                EraseWhole(start, previousEnd);
            }
            else
            {
                _pending.Add(member);
            }
        }

        CloseBrace(opening);
        return new ClassBody(From(opening.Start), TakePending<ScriptNode>(mark));
    }

    /// <summary>Null for a member that is only a type.</summary>
    private ScriptNode? ParseClassElement(bool isAfterOpenField)
    {
        var start = Start;
        if (Token == Token.TemplateTag)
        {
            return TakeTemplateTag(TemplateTagKind.ClassMember);
        }

        if (Keyword == Keyword.Static && _lexer.Peek().Token == Token.OpenBrace)
        {
            _lexer.Next();
            var outer = EnterFunction();
            var body = ParseBracedStatements();
            LeaveFunction(outer);
            return new StaticBlock(From(start), body);
        }

        var (decorators, isStatic, isTypeOnly) = (ParseDecorators(), false, false);
        while (true)
        {
            if (Keyword == Keyword.Static && !isStatic && IsAtModifier())
            {
                isStatic = _lexer.Eat(Keyword.Static);
            }
            else if (_isTypeScript && Keyword is Keyword.Declare or Keyword.Abstract ? IsAtModifier() : IsAtTypeScriptModifier())
            {
                // A decorator makes a declared field real: `@service declare store: Store`.
                isTypeOnly |= Keyword == Keyword.Abstract || (Keyword == Keyword.Declare && decorators.Length == 0);
                EraseWord(needsSemicolon: isAfterOpenField && Start == start);
            }
            else
            {
                break;
            }
        }

        if (_isTypeScript && IsAtIndexSignature())
        {
            _types.SkipMember();
            _ = _lexer.Eat(Token.Semicolon) || _lexer.Eat(Token.Comma);
            return null;
        }

        var member = ParseClassMember(start, decorators, isStatic);
        return isTypeOnly ? null : member;
    }

    private ClassMember? ParseClassMember(int start, Decorator[] decorators, bool isStatic)
    {
        var isAccessor = Keyword == Keyword.Accessor && IsAtModifier() && _lexer.Eat(Keyword.Accessor);
        var (kind, isAsync, isGenerator) = ParseMethodHead();
        var isComputed = false;
        var key = Token == Token.PrivateName ? ParsePrivateName() : ParseKey(out isComputed);
        EraseMark(Token.Question);
        ScriptNode? value = null;
        if (kind != MemberKind.Field || Token is Token.OpenParen or Token.Less)
        {
            var isConstructor = !isStatic && !isComputed && key is Identifier { Name: "constructor" } or Literal { StringValue: "constructor" };
            kind = isConstructor ? MemberKind.Constructor : kind == MemberKind.Field ? MemberKind.Method : kind;
            value = ParseFunctionRest(Start, FunctionKind.Method, null, isAsync, isGenerator);
            if (value is null)
            {
                EndStatement();
                return null;
            }

            return new ClassMember(From(start), kind, decorators, key, value, isComputed, isStatic);
        }

        EraseMark(Token.Bang);
        EraseAnnotation();
        if (_lexer.Eat(Token.Assign))
        {
            var outer = EnterFunction();
            value = ParseAssignment();
            LeaveFunction(outer);
        }

        EndStatement();
        return new ClassMember(From(start), isAccessor ? MemberKind.AutoAccessor : MemberKind.Field, decorators, key, value, isComputed, isStatic);
    }

    private bool IsAtIndexSignature()
    {
        if (Token != Token.OpenBracket)
        {
            return false;
        }

        var saved = _lexer.Save();
        _lexer.Next();
        var isSignature = _lexer.Eat(Token.Name) && Token == Token.Colon;
        _lexer.Restore(saved);
        return isSignature;
    }
}
