namespace Bellows.Syntax.Scripts;

/// <summary>Moves the lexer past TypeScript's types. It builds no tree, and notes only the names that they use.</summary>
internal sealed class TypeSkipper(ScriptLexer lexer)
{
    // Where type arguments are known not to start, so that `a < b < c < ...` is tried once, not once for each sign.
    private HashSet<int>? _notTypeArguments;

    public List<TypeReference> References { get; } = [];

    public void SkipType(bool allowsConditional = true)
    {
        if (lexer.Enter())
        {
            SkipUnion(allowsConditional);
            if (allowsConditional && !lexer.IsAfterNewline && lexer.Eat(Keyword.Extends))
            {
                SkipType(allowsConditional: false);
                lexer.Expect(Token.Question, "?");
                SkipType();
                lexer.Expect(Token.Colon, ":");
                SkipType();
            }
        }

        lexer.Leave();
    }

    /// <summary>A type, or a predicate such as <c>x is T</c> or <c>asserts x</c>.</summary>
    public void SkipReturnType(bool allowsConditional = true)
    {
        if (lexer.Token == Token.Name && lexer.Peek() is { Token: Token.Name, IsAfterNewline: false } next)
        {
            if (next.Keyword == Keyword.Is || lexer.Eat(Keyword.Asserts))
            {
                lexer.Next();
                if (lexer.IsAfterNewline || !lexer.Eat(Keyword.Is))
                {
                    return;
                }
            }
        }

        SkipType(allowsConditional);
    }

    public void SkipTypeParameters()
    {
        if (!lexer.Eat(Token.Less))
        {
            return;
        }

        do
        {
            while (lexer.Keyword is Keyword.Const or Keyword.In or Keyword.Out && lexer.Peek() is { Token: Token.Name, Keyword: not Keyword.Extends })
            {
                lexer.Next();
            }

            SkipName();
            if (lexer.Eat(Keyword.Extends))
            {
                SkipType();
            }

            if (lexer.Eat(Token.Assign))
            {
                SkipType();
            }
        }
        while (lexer.Eat(Token.Comma) && lexer.Token != Token.Greater);
        lexer.Expect(Token.Greater, ">");
    }

    /// <summary>Skips from <c>&lt;</c> up to the closing <c>&gt;</c>, which stays the current token.</summary>
    public void SkipToEndOfTypeArguments()
    {
        var start = lexer.Start;
        if (_notTypeArguments?.Contains(start) == true)
        {
            lexer.Fail(lexer.Span, "These type arguments are malformed", "close them with >");
            return;
        }

        lexer.ContinueAt(start + 1);
        do
        {
            SkipType();
        }
        while (lexer.Eat(Token.Comma) && lexer.Token != Token.Greater);
        if (lexer.Token != Token.Greater)
        {
            lexer.Expected("`>`");
            (_notTypeArguments ??= []).Add(start);
        }
    }

    public void SkipTypeArguments()
    {
        if (lexer.Token is Token.Less or Token.ShiftLeft && !lexer.IsAfterNewline)
        {
            SkipToEndOfTypeArguments();
            lexer.Next();
        }
    }

    public void SkipTypeList()
    {
        do
        {
            SkipOperand(allowsConditional: true);
        }
        while (lexer.Eat(Token.Comma));
    }

    public void SkipObjectType()
    {
        lexer.Expect(Token.OpenBrace, "{");
        while (lexer.IsBefore(Token.CloseBrace))
        {
            SkipMember();
            if (!lexer.Eat(Token.Semicolon) && !lexer.Eat(Token.Comma) && !lexer.IsAfterNewline)
            {
                break;
            }
        }

        lexer.Expect(Token.CloseBrace, "}");
    }

    /// <summary>One member of an object type or interface, or a class's index signature.</summary>
    public void SkipMember()
    {
        _ = lexer.Eat(Token.Plus) || lexer.Eat(Token.Minus);
        while (lexer.Keyword is Keyword.Readonly or Keyword.Get or Keyword.Set
            && lexer.Peek() is { Token: Token.Name or Token.String or Token.Number or Token.OpenBracket, IsAfterNewline: false })
        {
            lexer.Next();
        }

        if (lexer.Eat(Token.OpenBracket))
        {
            SkipBracketedKey();
            _ = lexer.Eat(Token.Plus) || lexer.Eat(Token.Minus);
        }
        else if (lexer.Token is Token.Name or Token.String or Token.Number or Token.BigInt)
        {
            lexer.Next();
        }
        else if (lexer.Token is not (Token.OpenParen or Token.Less))
        {
            lexer.Expected("a member of the type");
        }

        lexer.Eat(Token.Question);
        if (lexer.Token is Token.OpenParen or Token.Less)
        {
            SkipParameters();
        }

        if (lexer.Eat(Token.Colon))
        {
            SkipReturnType();
        }
    }

    private void SkipBracketedKey()
    {
        if (lexer.Token == Token.Name && lexer.Peek() is { Token: Token.Colon } or { Keyword: Keyword.In })
        {
            lexer.Next();
            lexer.Next();
        }

        SkipType();
        if (lexer.Eat(Keyword.As))
        {
            SkipType();
        }

        lexer.Eat(Token.Comma);
        lexer.Expect(Token.CloseBracket, "]");
    }

    private void SkipUnion(bool allowsConditional)
    {
        do
        {
            while (lexer.Token is Token.Bar or Token.Ampersand)
            {
                lexer.Next();
            }

            while (lexer.Keyword is Keyword.Keyof or Keyword.Readonly or Keyword.Unique && StartsType(lexer.Peek().Token))
            {
                lexer.Next();
            }

            SkipOperand(allowsConditional);
            while (!lexer.IsAfterNewline && lexer.Eat(Token.OpenBracket))
            {
                if (lexer.Token != Token.CloseBracket)
                {
                    SkipType();
                }

                lexer.Expect(Token.CloseBracket, "]");
            }
        }
        while (lexer.Token is Token.Bar or Token.Ampersand);
    }

    private static bool StartsType(Token token) =>
        token is Token.Name or Token.OpenParen or Token.OpenBracket or Token.OpenBrace or Token.String or Token.Number or Token.Backtick;

    private void SkipOperand(bool allowsConditional)
    {
        switch (lexer.Token)
        {
            case Token.String or Token.Number or Token.BigInt:
                lexer.Next();
                break;
            case Token.Minus when lexer.Peek().Token is Token.Number or Token.BigInt:
                lexer.Next();
                lexer.Next();
                break;
            case Token.Backtick:
                while (lexer.ReadTemplateText(out _))
                {
                    SkipType();
                    if (lexer.Token != Token.CloseBrace)
                    {
                        lexer.Expected("`}`");
                    }
                }

                break;
            case Token.OpenBrace:
                SkipObjectType();
                break;
            case Token.OpenBracket:
                SkipTuple();
                break;
            case Token.OpenParen when !IsAtFunctionType():
                lexer.Next();
                SkipType();
                lexer.Expect(Token.CloseParen, ")");
                break;
            case Token.OpenParen or Token.Less:
            case Token.Name when lexer.Keyword == Keyword.New || (lexer.Keyword == Keyword.Abstract && lexer.Peek().Keyword == Keyword.New):
                lexer.Eat(Keyword.Abstract);
                lexer.Eat(Keyword.New);
                SkipParameters();
                lexer.Expect(Token.Arrow, "=>");
                SkipReturnType(allowsConditional || lexer.Keyword != Keyword.Infer);
                break;
            case Token.Name when lexer.Keyword == Keyword.Infer && lexer.Peek() is { Token: Token.Name, Keyword: not Keyword.Extends }:
                SkipInfer(allowsConditional);
                break;
            default:
                SkipNamedType();
                break;
        }
    }

    private void SkipInfer(bool allowsConditional)
    {
        lexer.Next();
        lexer.Next();
        if (lexer.Eat(Keyword.Extends))
        {
            SkipType(allowsConditional: false);

            // A `?` shows that this `extends` began a conditional type, and was no constraint.
            if (allowsConditional && lexer.Eat(Token.Question))
            {
                SkipType();
                lexer.Expect(Token.Colon, ":");
                SkipType();
            }
        }
    }

    private void SkipNamedType()
    {
        var isQuery = lexer.Eat(Keyword.Typeof);
        if (lexer.Eat(Keyword.Import))
        {
            lexer.Expect(Token.OpenParen, "(");
            do
            {
                SkipType();
            }
            while (lexer.Eat(Token.Comma) && lexer.Token != Token.CloseParen);
            lexer.Expect(Token.CloseParen, ")");
        }
        else if (lexer.Keyword is Keyword.Void or Keyword.Null or Keyword.True or Keyword.False or Keyword.This or Keyword.Const)
        {
            lexer.Next();
            if (!isQuery)
            {
                return;
            }
        }
        else if (lexer.Token != Token.Name || (lexer.Keyword.IsReserved() && !isQuery))
        {
            lexer.Expected("a type");
        }
        else if (!isQuery && lexer.Text is "string" or "number" or "boolean" or "any" or "unknown" or "never" or "undefined" && lexer.Peek().Token != Token.Dot)
        {
            // These take no arguments, so the `<` of `a as number < b` is an operator.
            lexer.Next();
            return;
        }
        else
        {
            References.Add(new TypeReference(lexer.Text, lexer.Span));
            lexer.Next();
        }

        while (lexer.Eat(Token.Dot))
        {
            if (!lexer.Eat(Token.PrivateName))
            {
                SkipName();
            }
        }

        SkipTypeArguments();
    }

    private void SkipTuple()
    {
        lexer.Next();
        while (lexer.IsBefore(Token.CloseBracket))
        {
            lexer.Eat(Token.Ellipsis);
            if (lexer.Token == Token.Name)
            {
                var beforeLabel = lexer.Save();
                lexer.Next();
                lexer.Eat(Token.Question);
                if (!lexer.Eat(Token.Colon))
                {
                    lexer.Restore(beforeLabel);
                }
            }

            lexer.Eat(Token.Ellipsis);
            SkipType();
            lexer.Eat(Token.Question);
            if (!lexer.Eat(Token.Comma))
            {
                break;
            }
        }

        lexer.Expect(Token.CloseBracket, "]");
    }

    // Looks only at the first parameter's name or pattern, never at a type, so nested parentheses stay linear.
    private bool IsAtFunctionType()
    {
        var saved = lexer.Save();
        lexer.Next();
        var isFunction = lexer.Token is Token.CloseParen or Token.Ellipsis;
        if (!isFunction && lexer.Token is Token.Name or Token.OpenBrace or Token.OpenBracket)
        {
            SkipPattern();
            isFunction = lexer.Token is Token.Colon or Token.Comma or Token.Question || (lexer.Eat(Token.CloseParen) && lexer.Token == Token.Arrow);
        }

        lexer.Restore(saved);
        return isFunction;
    }

    private void SkipParameters()
    {
        SkipTypeParameters();
        lexer.Expect(Token.OpenParen, "(");
        while (lexer.IsBefore(Token.CloseParen))
        {
            lexer.Eat(Token.Ellipsis);
            SkipPattern();
            lexer.Eat(Token.Question);
            if (lexer.Eat(Token.Colon))
            {
                SkipType();
            }

            if (!lexer.Eat(Token.Comma))
            {
                break;
            }
        }

        lexer.Expect(Token.CloseParen, ")");
    }

    private void SkipPattern()
    {
        if (lexer.Token is not (Token.OpenBrace or Token.OpenBracket))
        {
            SkipName();
            return;
        }

        var closing = lexer.Token == Token.OpenBrace ? Token.CloseBrace : Token.CloseBracket;
        lexer.Enter();
        lexer.Next();
        while (lexer.IsBefore(closing))
        {
            if (lexer.Eat(Token.Comma))
            {
                continue;
            }

            lexer.Eat(Token.Ellipsis);
            if (!lexer.Eat(Token.String) && !lexer.Eat(Token.Number))
            {
                SkipPattern();
            }

            if (closing == Token.CloseBrace && lexer.Eat(Token.Colon))
            {
                SkipPattern();
            }

            if (lexer.Token != Token.Comma)
            {
                break;
            }
        }

        lexer.Expect(closing, closing == Token.CloseBrace ? "}" : "]");
        lexer.Leave();
    }

    private void SkipName()
    {
        if (!lexer.Eat(Token.Name))
        {
            lexer.Expected("a name");
        }
    }
}
