using Bellows.Text;

namespace Bellows.Syntax.Scripts;

// Statements.
internal sealed partial class ScriptParser
{
    // The labels around the current statement; null marks a function's edge.
    private readonly List<string?> _labels = [];

    private ScriptNode ParseTopLevelStatement()
    {
        var startsWithTemplate = Token == Token.TemplateTag;
        var statement = ParseStatement(allowsModuleSyntax: true);
        if (startsWithTemplate && statement is ExpressionStatement { Expression.Unwrapped: TemplateTag template })
        {
            template.Kind = TemplateTagKind.ImpliedDefaultExport;
        }

        return statement;
    }

    private ScriptNode ParseStatement(bool allowsModuleSyntax = false)
    {
        var previousEnd = _lexer.PreviousEnd;
        var statement = _lexer.Enter() ? ParseAnyStatement(allowsModuleSyntax) : Missing();
        _lexer.Leave();
        if (statement is TypeDeclaration)
        {
            EraseWhole(statement.Start, previousEnd);
        }

        return statement;
    }

    /// <summary>The statement that an <c>if</c>, a loop or a label governs.</summary>
    private ScriptNode ParseSubstatement(Context context = Context.None)
    {
        var outer = _context;
        _context |= context;
        var statement = ParseStatement();
        _context = outer;
        if (statement is VariableDeclaration { Kind: not VariableKind.Var } or ClassNode)
        {
            _lexer.Fail(statement.Span, "A declaration cannot stand alone here", "put braces around it");
        }

        return statement;
    }

    private ScriptNode ParseAnyStatement(bool allowsModuleSyntax)
    {
        var start = Start;
        switch (Token)
        {
            case Token.OpenBrace:
                return ParseBlock();
            case Token.Semicolon:
                return new EmptyStatement(Take());
            case Token.At:
                var decorators = ParseDecorators();
                return Keyword == Keyword.Export && allowsModuleSyntax ? ParseExport(start, decorators) : ParseClass(start, decorators, isDeclaration: true);
        }

        switch (Keyword)
        {
            case Keyword.None:
                break;
            case Keyword.If:
                return ParseIf();
            case Keyword.For:
                return ParseFor();
            case Keyword.Switch:
                return ParseSwitch();
            case Keyword.Try:
                return ParseTry();
            case Keyword.Break or Keyword.Continue:
                return ParseJump();
            case Keyword.Return or Keyword.Throw or Keyword.While or Keyword.Do or Keyword.With or Keyword.Debugger:
                return ParseSimpleStatement();
            case Keyword.Import when _lexer.Peek().Token is Token.OpenParen or Token.Dot:
                break;
            case Keyword.Import or Keyword.Export when !allowsModuleSyntax:
                _lexer.Fail(_lexer.Span, $"`{_lexer.Text}` belongs at the top level of a module", "move it out, or look for a missing } above");
                return Missing();
            case Keyword.Import:
                return ParseImport();
            case Keyword.Export:
                return ParseExport(start, []);
            default:
                if (TryParseDeclaration() is { } declaration)
                {
                    return declaration;
                }

                break;
        }

        var expression = ParseExpression();
        if (expression is Identifier label && _lexer.Eat(Token.Colon))
        {
            _labels.Add(label.Name);
            var body = ParseSubstatement();
            _labels.RemoveAt(_labels.Count - 1);
            return new LabeledStatement(From(start), new Identifier(label.Span, label.Name, IdentifierRole.Name), body);
        }

        EndStatement();
        return new ExpressionStatement(From(start), expression);
    }

    private ScriptNode? TryParseDeclaration()
    {
        var start = Start;
        if (IsAtFunction())
        {
            return ParseFunction(FunctionKind.Declaration);
        }

        if (Keyword == Keyword.Class)
        {
            return ParseClass(start, [], isDeclaration: true);
        }

        if (_isTypeScript && TryParseTypeScriptDeclaration() is { } declaration)
        {
            return declaration;
        }

        if (TryEatVariableKind() is not { } kind)
        {
            return null;
        }

        var declarators = ParseDeclarators(kind, allowsIn: true);
        RequireValues(kind, declarators);
        EndStatement();
        return new VariableDeclaration(From(start), kind, declarators);
    }

    private VariableKind? TryEatVariableKind()
    {
        VariableKind? kind = Keyword switch
        {
            Keyword.Var => VariableKind.Var,
            Keyword.Const => VariableKind.Const,
            Keyword.Let when _lexer.Peek() is { Token: Token.Name or Token.OpenBrace or Token.OpenBracket, Keyword: not (Keyword.In or Keyword.Instanceof) } => VariableKind.Let,
            Keyword.Using when IsAtUsing() => VariableKind.Using,
            _ => null,
        };
        if (Keyword == Keyword.Await)
        {
            var saved = _lexer.Save();
            _lexer.Next();
            if (!_lexer.IsAfterNewline && IsAtUsing())
            {
                kind = VariableKind.AwaitUsing;
            }
            else
            {
                _lexer.Restore(saved);
            }
        }

        if (kind is not null)
        {
            _lexer.Next();
        }

        return kind;
    }

    private bool IsAtUsing() =>
        Keyword == Keyword.Using
        && _lexer.Peek() is { Token: Token.Name, IsAfterNewline: false, Keyword: not (Keyword.In or Keyword.Instanceof or Keyword.Of or Keyword.As or Keyword.Satisfies) };

    private VariableDeclarator[] ParseDeclarators(VariableKind kind, bool allowsIn)
    {
        var mark = _pending.Count;
        do
        {
            var start = Start;
            var id = ParseBindingTarget(kind switch { VariableKind.Var => BindingKind.Var, VariableKind.Let => BindingKind.Let, _ => BindingKind.Const });
            EraseMark(Token.Bang);
            EraseAnnotation();
            var init = _lexer.Eat(Token.Assign) ? ParseAssignment(allowsIn) : null;
            _pending.Add(new VariableDeclarator(From(start), id, init));
        }
        while (_lexer.Eat(Token.Comma));
        return TakePending<VariableDeclarator>(mark);
    }

    private void RequireValues(VariableKind kind, VariableDeclarator[] declarators)
    {
        foreach (var declarator in declarators)
        {
            if (declarator.Init is null && !IsIn(Context.Ambient) && Token != Token.Colon && (kind >= VariableKind.Const || declarator.Id is not Identifier))
            {
                _lexer.Fail(declarator.Span, "This declaration needs a value", "add = and a value");
            }
        }
    }

    private BlockStatement ParseBlock(bool allowsModuleSyntax = false)
    {
        var start = Start;
        var body = ParseBracedStatements(allowsModuleSyntax);
        return new BlockStatement(From(start), body);
    }

    private ScriptNode[] ParseBracedStatements(bool allowsModuleSyntax = false)
    {
        var (opening, mark) = (_lexer.Span, _pending.Count);
        _lexer.Expect(Token.OpenBrace, "{");
        while (_lexer.IsBefore(Token.CloseBrace))
        {
            _pending.Add(ParseStatement(allowsModuleSyntax));
        }

        CloseBrace(opening);
        return TakePending<ScriptNode>(mark);
    }

    private void CloseBrace(TextSpan opening)
    {
        if (!_lexer.Eat(Token.CloseBrace))
        {
            _lexer.Fail(opening, "This `{` is never closed", "add the matching }");
        }
    }

    private ScriptNode ParseCondition()
    {
        _lexer.Expect(Token.OpenParen, "(");
        var test = ParseExpression();
        _lexer.Expect(Token.CloseParen, ")");
        return test;
    }

    // Generated code has `else if` chains longer than the nesting limit, so they are read in a loop.
    private ScriptNode ParseIf()
    {
        Stack<(int Start, ScriptNode Test, ScriptNode Consequent)>? chain = null;
        while (true)
        {
            var (start, test, consequent) = (Take().Start, ParseCondition(), ParseSubstatement());
            var hasElse = _lexer.Eat(Keyword.Else);
            if (hasElse && Keyword == Keyword.If)
            {
                (chain ??= new()).Push((start, test, consequent));
                _lexer.CheckChain(chain.Count);
                continue;
            }

            var alternate = hasElse ? ParseSubstatement() : null;
            ScriptNode statement = new IfStatement(From(start), test, consequent, alternate);
            while (chain is not null && chain.TryPop(out var link))
            {
                statement = new IfStatement(From(link.Start), link.Test, link.Consequent, statement);
            }

            return statement;
        }
    }

    private ScriptNode ParseFor()
    {
        var start = Take().Start;
        var isAwait = _lexer.Eat(Keyword.Await);
        _lexer.Expect(Token.OpenParen, "(");
        var initStart = Start;
        ScriptNode? init = null;
        if (TryEatVariableKind() is { } kind)
        {
            var declarators = ParseDeclarators(kind, allowsIn: false);
            init = new VariableDeclaration(From(initStart), kind, declarators);
        }
        else if (Token != Token.Semicolon)
        {
            init = ParseExpression(allowsIn: false);
        }

        if (init is not null && Keyword is Keyword.Of or Keyword.In)
        {
            var isOf = Keyword == Keyword.Of;
            var left = init is VariableDeclaration ? init : ToPattern(init, declares: null);
            _lexer.Next();
            var right = isOf ? ParseAssignment() : ParseExpression();
            _lexer.Expect(Token.CloseParen, ")");
            var each = ParseSubstatement(Context.Loop);
            return new ForEachStatement(From(start), left, right, each, isOf, isAwait);
        }

        if (init is VariableDeclaration variables)
        {
            RequireValues(variables.Kind, variables.Declarations);
        }

        _lexer.Expect(Token.Semicolon, ";");
        var test = Token == Token.Semicolon ? null : ParseExpression();
        _lexer.Expect(Token.Semicolon, ";");
        var update = Token == Token.CloseParen ? null : ParseExpression();
        _lexer.Expect(Token.CloseParen, ")");
        var body = ParseSubstatement(Context.Loop);
        return new ForStatement(From(start), init, test, update, body);
    }

    private SwitchStatement ParseSwitch()
    {
        var (start, discriminant, opening, mark, outer) = (Take().Start, ParseCondition(), _lexer.Span, _pending.Count, _context);
        _lexer.Expect(Token.OpenBrace, "{");
        _context |= Context.Switch;
        while (_lexer.IsBefore(Token.CloseBrace))
        {
            var (caseStart, caseMark) = (Start, _pending.Count);
            var test = _lexer.Eat(Keyword.Default) ? null : _lexer.Eat(Keyword.Case) ? ParseExpression() : Expected("`case` or `default`");
            _lexer.Expect(Token.Colon, ":");
            while (_lexer.IsBefore(Token.CloseBrace) && Keyword is not (Keyword.Case or Keyword.Default))
            {
                _pending.Add(ParseStatement());
            }

            _pending.Add(new SwitchCase(From(caseStart), test, TakePending<ScriptNode>(caseMark)));
        }

        _context = outer;
        CloseBrace(opening);
        return new SwitchStatement(From(start), discriminant, TakePending<SwitchCase>(mark));
    }

    private TryStatement ParseTry()
    {
        var (start, block, catchStart) = (Take().Start, ParseBlock(), Start);
        CatchClause? handler = null;
        if (_lexer.Eat(Keyword.Catch))
        {
            ScriptNode? parameter = null;
            if (_lexer.Eat(Token.OpenParen))
            {
                parameter = ParseBindingTarget(BindingKind.CatchParameter);
                EraseAnnotation();
                _lexer.Expect(Token.CloseParen, ")");
            }

            var body = ParseBlock();
            handler = new CatchClause(From(catchStart), parameter, body);
        }

        var finalizer = _lexer.Eat(Keyword.Finally) ? ParseBlock() : null;
        if (handler is null && finalizer is null)
        {
            _lexer.Expected("`catch` or `finally`");
        }

        return new TryStatement(From(start), block, handler, finalizer);
    }

    private JumpStatement ParseJump()
    {
        var (isBreak, keyword) = (Keyword == Keyword.Break, Take());
        var label = IsAtStatementEnd ? null : ParseName();
        if (label is not null && _labels.LastIndexOf(label.Name) <= _labels.LastIndexOf(null))
        {
            _lexer.Fail(label.Span, $"No statement around this has the label `{label.Name}`");
        }
        else if (label is null && !IsIn(isBreak ? Context.Loop | Context.Switch : Context.Loop))
        {
            _lexer.Fail(keyword, isBreak ? "`break` is outside any loop or switch" : "`continue` is outside any loop", "use return to leave a function");
        }

        EndStatement();
        return new JumpStatement(From(keyword.Start), isBreak, label);
    }

    private ScriptNode ParseSimpleStatement()
    {
        var (keyword, span) = (Keyword, Take());
        switch (keyword)
        {
            case Keyword.Return:
                if (!IsIn(Context.Function))
                {
                    NoteSloppyUse(span, "`return` is outside any function", "look for an extra } above");
                }

                var result = IsAtStatementEnd ? null : ParseExpression();
                EndStatement();
                return new ReturnStatement(From(span.Start), result);
            case Keyword.Throw:
                var thrown = _lexer.IsAfterNewline ? Expected("a value on the same line as `throw`") : ParseExpression();
                EndStatement();
                return new ThrowStatement(From(span.Start), thrown);
            case Keyword.While:
                var (test, body) = (ParseCondition(), ParseSubstatement(Context.Loop));
                return new WhileStatement(From(span.Start), test, body);
            case Keyword.Do:
                body = ParseSubstatement(Context.Loop);
                _lexer.Expect(Keyword.While);
                test = ParseCondition();
                _lexer.Eat(Token.Semicolon);
                return new DoWhileStatement(From(span.Start), body, test);
            case Keyword.With:
                NoteSloppyUse(span, "A module cannot use `with`", "name the object at each use");
                (test, body) = (ParseCondition(), ParseSubstatement());
                return new WithStatement(From(span.Start), test, body);
            default:
                EndStatement();
                return new DebuggerStatement(From(span.Start));
        }
    }
}
