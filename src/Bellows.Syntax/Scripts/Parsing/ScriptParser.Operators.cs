namespace Bellows.Syntax.Scripts;

// Expressions made with operators, from the comma down to calls and member access.
internal sealed partial class ScriptParser
{
    // Where the innermost assignment expression starts: the only place where an arrow function can.
    private int _arrowStart = -1;
    private bool _arrowAllowsIn;
    private bool _arrowIsBeforeColon;

    private ScriptNode ParseExpression(bool allowsIn = true)
    {
        var first = ParseAssignment(allowsIn);
        if (Token != Token.Comma)
        {
            return first;
        }

        var mark = _pending.Count;
        _pending.Add(first);
        while (_lexer.Eat(Token.Comma))
        {
            _pending.Add(ParseAssignment(allowsIn));
        }

        return new SequenceExpression(From(first.Start), TakePending<ScriptNode>(mark));
    }

    /// <param name="allowsIn">False in the head of a <c>for</c>.</param>
    /// <param name="isBeforeColon">True between <c>?</c> and <c>:</c>, where a colon need not start an arrow function's return type.</param>
    private ScriptNode ParseAssignment(bool allowsIn = true, bool isBeforeColon = false)
    {
        var expression = !_lexer.Enter() ? Missing()
            : Keyword == Keyword.Yield && IsIn(Context.Generator) ? ParseYield(allowsIn)
            : ParseConditionalOrAssignment(allowsIn, isBeforeColon);
        _lexer.Leave();
        return expression;
    }

    private ScriptNode ParseConditionalOrAssignment(bool allowsIn, bool isBeforeColon)
    {
        var start = Start;
        (_arrowStart, _arrowAllowsIn, _arrowIsBeforeColon) = (start, allowsIn, isBeforeColon);
        var left = ParseUnary();
        if (left is FunctionNode { Kind: FunctionKind.Arrow })
        {
            return left;
        }

        left = ParseBinary(left, Precedence.None, allowsIn);
        if (Token == Token.Question && !IsAtOptionalMark())
        {
            _lexer.Next();
            var consequent = ParseAssignment(isBeforeColon: true);
            _lexer.Expect(Token.Colon, ":");
            var alternate = ParseAssignment(allowsIn, isBeforeColon);
            return new ConditionalExpression(From(start), left, consequent, alternate);
        }

        if (Token is not (Token.Assign or Token.CompoundAssign or Token.SlashAssign))
        {
            return left;
        }

        var op = _lexer.Text;
        left = Token == Token.Assign ? ToPattern(left, declares: null) : ToSimpleTarget(left);
        _lexer.Next();
        var right = ParseAssignment(allowsIn, isBeforeColon);
        return new AssignmentExpression(From(start), op, left, right);
    }

    private bool IsAtOptionalMark() => _isTypeScript && _lexer.Peek().Token is Token.Colon or Token.Comma or Token.CloseParen or Token.Assign;

    private YieldExpression ParseYield(bool allowsIn)
    {
        var start = Take().Start;
        var isDelegate = !_lexer.IsAfterNewline && _lexer.Eat(Token.Star);
        var argument = isDelegate || (!_lexer.IsAfterNewline && StartsExpression(Token, Keyword)) ? ParseAssignment(allowsIn) : null;
        return new YieldExpression(From(start), argument, isDelegate);
    }

    private static bool StartsExpression(Token token, Keyword keyword) => token switch
    {
        Token.Name => keyword is not (Keyword.In or Keyword.Instanceof),
        Token.PrivateName or Token.String or Token.Number or Token.BigInt or Token.Backtick or Token.TemplateTag => true,
        Token.OpenParen or Token.OpenBracket or Token.OpenBrace or Token.At or Token.Less or Token.Slash or Token.SlashAssign => true,
        Token.Bang or Token.Tilde or Token.Update or Token.Plus or Token.Minus => true,
        _ => false,
    };

    private ScriptNode ParseBinary(ScriptNode left, Precedence outer, bool allowsIn)
    {
        for (var links = 0; ; _lexer.CheckChain(++links))
        {
            if (Token == Token.Greater)
            {
                _lexer.RereadGreater();
            }

            var isCast = Keyword is Keyword.As or Keyword.Satisfies && _isTypeScript && !_lexer.IsAfterNewline;
            var precedence = isCast || Keyword == Keyword.Instanceof || (Keyword == Keyword.In && allowsIn) ? Precedence.Relational : _lexer.Precedence;
            if (precedence <= outer)
            {
                return left;
            }

            var (op, opSpan) = (_lexer.Text, Take());
            if (isCast)
            {
                _types.SkipType();
                Erase(left.End);
                left = new TypeCast(From(left.Start), left);
                continue;
            }

            var tighter = precedence == Precedence.Exponent ? Precedence.Multiplicative : precedence;
            var right = _lexer.Enter() ? ParseBinary(ParseUnary(), tighter, allowsIn) : Missing();
            _lexer.Leave();
            if ((precedence == Precedence.Exponent && left is UnaryExpression or AwaitExpression)
                || (precedence == Precedence.Coalesce && (IsAndOr(left) || IsAndOr(right))))
            {
                _lexer.Fail(opSpan, $"It is unclear whether `{op}` or the operator next to it comes first", "add parentheses");
            }

            left = new BinaryExpression(From(left.Start), op, left, right);
        }

        static bool IsAndOr(ScriptNode node) => node is BinaryExpression { Operator: "&&" or "||" };
    }

    private ScriptNode ParseUnary()
    {
        var start = Start;
        if (Token is Token.Bang or Token.Tilde or Token.Plus or Token.Minus or Token.Update
            || Keyword is Keyword.Typeof or Keyword.Void or Keyword.Delete
            || (Keyword == Keyword.Await && IsAtAwaitOperator()))
        {
            var (op, isUpdate, isAwait) = (_lexer.Text, Token == Token.Update, Keyword == Keyword.Await);
            _lexer.Next();
            var argument = ParseUnaryOperand();
            return isUpdate ? new UpdateExpression(From(start), op, isPrefix: true, ToSimpleTarget(argument))
                : isAwait ? new AwaitExpression(From(start), argument)
                : new UnaryExpression(From(start), op, argument);
        }

        var operand = ParsePrimary();
        if (operand is FunctionNode { Kind: FunctionKind.Arrow })
        {
            return operand;
        }

        operand = ParseSuffixes(operand, allowsCalls: true);
        if (Token != Token.Update || _lexer.IsAfterNewline)
        {
            return operand;
        }

        var postfix = _lexer.Text;
        _lexer.Next();
        return new UpdateExpression(From(start), postfix, isPrefix: false, ToSimpleTarget(operand));
    }

    private ScriptNode ParseUnaryOperand()
    {
        var operand = _lexer.Enter() ? ParseUnary() : Missing();
        _lexer.Leave();
        return operand;
    }

    // Outside async functions, a sloppy script may use `await` as a name.
    private bool IsAtAwaitOperator()
    {
        if (IsIn(Context.Async) || (_isModule && !IsIn(Context.Function)))
        {
            return true;
        }

        var next = _lexer.Peek();
        var isBeforeOperand = !next.IsAfterNewline && next.Keyword != Keyword.Of && next.Precedence == Precedence.None
            && next.Token != Token.Update && StartsExpression(next.Token, next.Keyword);
        if (IsIn(Context.Function) && isBeforeOperand && (_isModule || next.Token is not (Token.OpenParen or Token.OpenBracket)))
        {
            _lexer.Fail(_lexer.Span, "`await` is inside a function that is not async", "put async before the function");
        }

        return isBeforeOperand && !IsIn(Context.Function);
    }

    private ScriptNode ParseSuffixes(ScriptNode target, bool allowsCalls, bool allowsIndex = true)
    {
        var start = target.Start;
        for (var links = 0; ; _lexer.CheckChain(++links))
        {
            var isOptional = allowsCalls && _lexer.Eat(Token.QuestionDot);
            if (isOptional && Token == Token.Less)
            {
                TryEraseTypeArguments();
            }

            switch (Token)
            {
                case Token.OpenParen when allowsCalls:
                    var arguments = ParseArguments();
                    target = new CallExpression(From(start), target, arguments, isOptional);
                    break;
                case Token.OpenBracket when allowsIndex || isOptional:
                    _lexer.Next();
                    var index = ParseExpression();
                    _lexer.Expect(Token.CloseBracket, "]");
                    target = new MemberExpression(From(start), target, index, isComputed: true, isOptional);
                    break;
                case var _ when isOptional || _lexer.Eat(Token.Dot):
                    ScriptNode name = Token == Token.PrivateName ? ParsePrivateName() : ParseName();
                    target = new MemberExpression(From(start), target, name, isComputed: false, isOptional);
                    break;
                case Token.Backtick:
                    var quasi = ParseTemplateLiteral(isTagged: true);
                    target = new TaggedTemplateExpression(From(start), target, quasi);
                    break;
                case Token.Bang when _isTypeScript && !_lexer.IsAfterNewline:
                    EraseMark(Token.Bang);
                    target = new TypeCast(From(start), target);
                    break;
                case Token.Less or Token.ShiftLeft when TryEraseTypeArguments():
                    target = Token is Token.OpenParen or Token.Backtick ? target : new TypeCast(From(start), target);
                    break;
                default:
                    return target;
            }
        }
    }

    private ScriptNode[] ParseArguments()
    {
        var mark = _pending.Count;
        _lexer.Next();
        while (_lexer.IsBefore(Token.CloseParen))
        {
            _pending.Add(ParseSpreadOrAssignment());
            EndItem(Token.CloseParen, ")");
        }

        _lexer.Expect(Token.CloseParen, ")");
        return TakePending<ScriptNode>(mark);
    }

    private ScriptNode ParseSpreadOrAssignment()
    {
        if (Token != Token.Ellipsis)
        {
            return ParseAssignment();
        }

        var (start, argument) = (Take().Start, ParseAssignment());
        return new SpreadElement(From(start), argument);
    }
}
