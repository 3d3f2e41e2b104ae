namespace Bellows.Syntax.Scripts;

// Parentheses and arrow functions. What is in the parentheses is read once, as expressions, and converted if `=>` follows.
internal sealed partial class ScriptParser
{
    // Colons that proved to belong to a conditional, so that nested guesses are each made once.
    private HashSet<int>? _conditionalColons;

    private ArrowPlace CurrentArrowPlace() => new(_arrowStart == Start, _arrowAllowsIn, _arrowIsBeforeColon);

    private ScriptNode ParseAfterAsync(Identifier asyncName, ArrowPlace place)
    {
        if (Token == Token.Name && _lexer.Peek().Token == Token.Arrow)
        {
            return ParseArrow(asyncName.Start, [ParseIdentifier()], isAsync: true, place);
        }

        return Token == Token.OpenParen || (Token == Token.Less && TryEraseArrowTypeParameters())
            ? ParseParenthesesOrArrow(asyncName.Start, asyncName, place)
            : asyncName;
    }

    private ScriptNode ParseParenthesesOrArrow(int start, Identifier? asyncName, ArrowPlace place)
    {
        var (opening, mark, hasTypes, endsWithComma) = (Take(), _pending.Count, false, false);
        while (_lexer.IsBefore(Token.CloseParen))
        {
            var item = ParseSpreadOrAssignment();
            if (_isTypeScript && Token is Token.Question or Token.Colon)
            {
                hasTypes = true;
                EraseMark(Token.Question);
                EraseAnnotation();
                item = ParseDefaultValue(item);
            }

            _pending.Add(item);
            endsWithComma = Token == Token.Comma;
            EndItem(Token.CloseParen, ")");
        }

        _lexer.Expect(Token.CloseParen, ")");
        var items = TakePending<ScriptNode>(mark);
        var mustBeArrow = hasTypes || (asyncName is null && (endsWithComma || items.Length == 0 || Array.Exists(items, item => item is SpreadElement)));
        if (place.IsAllowed && _isTypeScript && Token == Token.Colon)
        {
            if (mustBeArrow)
            {
                EraseReturnType();
            }
            else if (TryParseArrowWithReturnType(start, items, asyncName is not null, place) is { } arrow)
            {
                return arrow;
            }
        }

        if (place.IsAllowed && Token == Token.Arrow && !_lexer.IsAfterNewline)
        {
            return ParseArrow(start, items, asyncName is not null, place);
        }

        if (Token == Token.Arrow)
        {
            _lexer.Fail(_lexer.Span, "An arrow function cannot stand here", "put it in parentheses, with => on the line of its parameters");
        }

        return mustBeArrow ? Expected("`=>`")
            : asyncName is not null ? new CallExpression(From(start), asyncName, items, isOptional: false)
            : new ParenthesizedExpression(From(start), items.Length == 1 ? items[0] : new SequenceExpression(new(items[0].Start, items[^1].End), items));
    }

    // In `a ? (b) : c => d` the colon is the conditional's. It starts a return type only if another colon follows the body.
    private FunctionNode? TryParseArrowWithReturnType(int start, ScriptNode[] items, bool isAsync, ArrowPlace place)
    {
        var colon = Start;
        if (_conditionalColons?.Contains(colon) == true
            || !Array.TrueForAll(items, item => item is Identifier or ObjectExpression or ArrayExpression or AssignmentExpression or SpreadElement))
        {
            return null;
        }

        var saved = Save();
        EraseReturnType();
        if (Token == Token.Arrow)
        {
            var body = ParseArrowBody(isAsync, place);
            if (!place.IsBeforeColon || Token == Token.Colon)
            {
                return FinishArrow(start, items, body, isAsync);
            }
        }

        Restore(saved);
        (_conditionalColons ??= []).Add(colon);
        return null;
    }

    private FunctionNode ParseArrow(int start, ScriptNode[] items, bool isAsync, ArrowPlace place) =>
        FinishArrow(start, items, ParseArrowBody(isAsync, place), isAsync);

    private ScriptNode ParseArrowBody(bool isAsync, ArrowPlace place)
    {
        _lexer.Next();
        var outer = EnterFunction(isAsync);
        var body = Token == Token.OpenBrace ? ParseBlock() : ParseAssignment(place.AllowsIn, place.IsBeforeColon);
        LeaveFunction(outer);
        return body;
    }

    private FunctionNode FinishArrow(int start, ScriptNode[] items, ScriptNode body, bool isAsync) =>
        new(From(start), FunctionKind.Arrow, null, ToPatternItems(items, BindingKind.Parameter)!, body, isAsync, isGenerator: false);

    private ScriptNode ParseGenericArrowOrCast()
    {
        var (start, place) = (Start, CurrentArrowPlace());
        if (place.IsAllowed && TryEraseArrowTypeParameters())
        {
            // `<T>(x)` without an arrow is a cast, and erases alike.
            return ParseParenthesesOrArrow(start, asyncName: null, place);
        }

        _lexer.Next();
        _types.SkipType();
        _lexer.Expect(Token.Greater, ">");
        Erase(start);
        var operand = ParseUnaryOperand();
        return new TypeCast(From(start), operand);
    }

    private bool TryEraseArrowTypeParameters()
    {
        if (!_isTypeScript)
        {
            return false;
        }

        var (saved, start) = (Save(), Start);
        _types.SkipTypeParameters();
        if (Token != Token.OpenParen)
        {
            Restore(saved);
            return false;
        }

        // Up to the parenthesis, since a line break left after `return` or `async` would change the meaning.
        _erased.Add(new TypeSyntax(new(start, Start)));
        return true;
    }

    private readonly record struct ArrowPlace(bool IsAllowed, bool AllowsIn, bool IsBeforeColon);
}
