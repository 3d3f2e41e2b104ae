using Bellows.Text;

namespace Bellows.Syntax.Scripts;

// The types inside JavaScript's constructs: each is skipped, and its span noted for erasure.
internal sealed partial class ScriptParser
{
    /// <summary>Notes everything from an offset to the last token read, in place of anything noted inside it.</summary>
    private void Erase(int start, bool needsSemicolon = false)
    {
        while (_erased.Count > 0 && _erased[^1].Span.Start >= start)
        {
            _erased.RemoveAt(_erased.Count - 1);
        }

        if (_lexer.PreviousEnd > start)
        {
            _erased.Add(new TypeSyntax(From(start), needsSemicolon));
        }
    }

    /// <summary>Erases a statement or class member. What comes before it may have relied on it to end.</summary>
    private void EraseWhole(int start, int previousEnd) => Erase(start, previousEnd > 0 && _lexer.Source[previousEnd - 1] is not (';' or '{'));

    /// <summary>Erases a modifier and the space after it.</summary>
    private void EraseWord(bool needsSemicolon = false) => _erased.Add(new TypeSyntax(new TextSpan(Take().Start, Start), needsSemicolon));

    private void EraseMark(Token mark)
    {
        if (_isTypeScript && Token == mark && !(mark == Token.Bang && _lexer.IsAfterNewline))
        {
            Erase(Take().Start);
        }
    }

    private void EraseAnnotation()
    {
        if (_isTypeScript && Token == Token.Colon)
        {
            var start = Take().Start;
            _types.SkipType();
            Erase(start);
        }
    }

    // From the parenthesis on, since no line break may be left before an arrow.
    private void EraseReturnType()
    {
        var start = _lexer.PreviousEnd;
        if (_isTypeScript && _lexer.Eat(Token.Colon))
        {
            _types.SkipReturnType();
            Erase(start);
        }
    }

    private void EraseTypeParameters()
    {
        if (_isTypeScript && Token == Token.Less)
        {
            var start = Start;
            _types.SkipTypeParameters();
            Erase(start);
        }
    }

    /// <summary>Decides whether a <c>&lt;</c> after an expression starts type arguments or is an operator.</summary>
    private bool TryEraseTypeArguments()
    {
        if (!_isTypeScript)
        {
            return false;
        }

        var (saved, start) = (Save(), Start);
        _types.SkipToEndOfTypeArguments();
        if (Token == Token.Greater)
        {
            _lexer.RereadGreater();
        }

        var areTypeArguments = _lexer.Eat(Token.Greater) && _lexer.Error is null && Token switch
        {
            Token.OpenParen or Token.Backtick => true,
            Token.Plus or Token.Minus or Token.Less or Token.Greater => false,
            _ => _lexer.IsAfterNewline || _lexer.Precedence != Precedence.None || Keyword is Keyword.As or Keyword.Satisfies || !StartsExpression(Token, Keyword),
        };
        if (areTypeArguments)
        {
            Erase(start);
        }
        else
        {
            Restore(saved);
        }

        return areTypeArguments;
    }

    private bool IsAtTypeScriptModifier() =>
        _isTypeScript && Keyword is Keyword.Public or Keyword.Private or Keyword.Protected or Keyword.Readonly or Keyword.Override && IsAtModifier();
}
