namespace Bellows.Syntax.Scripts;

// Functions and their parameters.
internal sealed partial class ScriptParser
{
    private bool IsAtFunction() =>
        Keyword == Keyword.Function || (Keyword == Keyword.Async && _lexer.Peek() is { Keyword: Keyword.Function, IsAfterNewline: false });

    private ScriptNode ParseFunction(FunctionKind kind, bool mayBeAnonymous = false)
    {
        var (start, isAsync) = (Start, _lexer.Eat(Keyword.Async));
        _lexer.Next();
        var isGenerator = _lexer.Eat(Token.Star);
        var isDeclaration = kind == FunctionKind.Declaration;
        var id = Token == Token.Name || (isDeclaration && !mayBeAnonymous)
            ? ParseIdentifier().Declaring(isDeclaration ? BindingKind.Function : BindingKind.OwnName)
            : null;
        if (ParseFunctionRest(start, kind, id, isAsync, isGenerator) is { } function)
        {
            return function;
        }

        if (!isDeclaration)
        {
            // Some generated declaration files say `export = function f(): T;`.
            return IsIn(Context.Ambient) ? Missing() : Expected("`{`");
        }

        EndStatement();
        return DeclareType(start, id);
    }

    /// <summary>Reads from the type parameters to the end of the body. Null for a TypeScript signature, which has no body.</summary>
    private FunctionNode? ParseFunctionRest(int start, FunctionKind kind, Identifier? id, bool isAsync, bool isGenerator)
    {
        var outer = EnterFunction(isAsync, isGenerator);
        EraseTypeParameters();
        var parameters = ParseParameters();
        EraseReturnType();
        var body = _isTypeScript && Token != Token.OpenBrace ? null : ParseBlock();
        LeaveFunction(outer);
        return body is null ? null : new FunctionNode(From(start), kind, id, parameters, body, isAsync, isGenerator);
    }

    private Context EnterFunction(bool isAsync = false, bool isGenerator = false)
    {
        var outer = _context;
        _context = (outer & Context.Ambient) | Context.Function | (isAsync ? Context.Async : 0) | (isGenerator ? Context.Generator : 0);
        _labels.Add(null);
        return outer;
    }

    private void LeaveFunction(Context outer)
    {
        _context = outer;
        _labels.RemoveAt(_labels.Count - 1);
    }

    private ScriptNode[] ParseParameters()
    {
        var mark = _pending.Count;
        _lexer.Expect(Token.OpenParen, "(");
        if (_isTypeScript && Keyword == Keyword.This)
        {
            var start = Take().Start;
            EraseAnnotation();
            EndItem(Token.CloseParen, ")");
            Erase(start);
        }

        while (_lexer.IsBefore(Token.CloseParen))
        {
            var parameter = ParseParameter();
            _pending.Add(parameter);
            EndItem(Token.CloseParen, ")");
            if (parameter is RestElement && Token != Token.CloseParen)
            {
                Refuse(parameter, "Nothing can follow a rest parameter", "move it to the end");
            }
        }

        _lexer.Expect(Token.CloseParen, ")");
        return TakePending<ScriptNode>(mark);
    }

    private ScriptNode ParseParameter()
    {
        foreach (var decorator in ParseDecorators())
        {
            _parameterDecorators.Add(decorator.Span);
        }

        var (start, isProperty) = (Start, false);
        while (IsAtTypeScriptModifier())
        {
            EraseWord();
            isProperty = true;
        }

        var isRest = _lexer.Eat(Token.Ellipsis);
        var target = ParseBindingTarget(BindingKind.Parameter);
        EraseMark(Token.Question);
        EraseAnnotation();
        if (isRest)
        {
            return new RestElement(From(start), target);
        }

        var parameter = ParseDefaultValue(target);
        return !isProperty ? parameter
            : target is Identifier ? new ParameterProperty(From(start), parameter)
            : Refuse(target, "A parameter property cannot be a pattern", "give it one name");
    }
}
