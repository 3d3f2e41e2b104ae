using System.Text;
using Bellows.Text;

namespace Bellows.Syntax.Scripts;

// Punctuation and operators.
internal sealed partial class ScriptLexer
{
    /// <summary>Joins a <c>&gt;</c> with the signs after it. It is read alone at first, since it may close type arguments.</summary>
    public void RereadGreater()
    {
        _ = (CharAt(Start + 1), CharAt(Start + 2), CharAt(Start + 3)) switch
        {
            ('>', '>', '=') => Operator(Token.CompoundAssign, ">>>="),
            ('>', '>', _) => Operator(Token.OtherBinary, ">>>", Precedence.Shift),
            ('>', '=', _) => Operator(Token.CompoundAssign, ">>="),
            ('>', _, _) => Operator(Token.OtherBinary, ">>", Precedence.Shift),
            ('=', _, _) => Operator(Token.OtherBinary, ">=", Precedence.Relational),
            _ => true,
        };
    }

    private void ReadOther(char c)
    {
        var next = CharAt(Start + 1);
        _ = c switch
        {
            '(' => Sign(Token.OpenParen),
            ')' => Sign(Token.CloseParen),
            '[' => Sign(Token.OpenBracket),
            ']' => Sign(Token.CloseBracket),
            '{' => Sign(Token.OpenBrace),
            '}' => Sign(Token.CloseBrace),
            ',' => Sign(Token.Comma),
            ';' => Sign(Token.Semicolon),
            ':' => Sign(Token.Colon),
            '@' => Sign(Token.At),
            '`' => Sign(Token.Backtick),
            '~' => Operator(Token.Tilde, "~"),
            '"' or '\'' => ReadString(c),
            '#' => ReadName(Start + 1, Token.PrivateName),
            >= '0' and <= '9' => ReadNumber(),
            '.' when char.IsAsciiDigit(next) => ReadNumber(),
            '.' => next == '.' && CharAt(Start + 2) == '.' ? Sign(Token.Ellipsis, 3) : Sign(Token.Dot),
            '=' when next == '>' => Sign(Token.Arrow, 2),
            '=' when next == '=' => Operator(Token.OtherBinary, CharAt(Start + 2) == '=' ? "===" : "==", Precedence.Equality),
            '=' => Operator(Token.Assign, "="),
            '!' when next == '=' => Operator(Token.OtherBinary, CharAt(Start + 2) == '=' ? "!==" : "!=", Precedence.Equality),
            '!' => Operator(Token.Bang, "!"),
            '?' when next == '?' => Binary(Token.OtherBinary, "??", "??=", Precedence.Coalesce),
            '?' => next == '.' && !char.IsAsciiDigit(CharAt(Start + 2)) ? Sign(Token.QuestionDot, 2) : Sign(Token.Question),
            '+' => next == '+' ? Operator(Token.Update, "++") : Binary(Token.Plus, "+", "+=", Precedence.Additive),
            '-' => next == '-' ? Operator(Token.Update, "--") : Binary(Token.Minus, "-", "-=", Precedence.Additive),
            '*' when next == '*' => Binary(Token.OtherBinary, "**", "**=", Precedence.Exponent),
            '*' => Binary(Token.Star, "*", "*=", Precedence.Multiplicative),
            '/' => next == '=' ? Operator(Token.SlashAssign, "/=") : Operator(Token.Slash, "/", Precedence.Multiplicative),
            '%' => Binary(Token.OtherBinary, "%", "%=", Precedence.Multiplicative),
            '^' => Binary(Token.OtherBinary, "^", "^=", Precedence.BitwiseXor),
            '&' when next == '&' => Binary(Token.OtherBinary, "&&", "&&=", Precedence.And),
            '&' => Binary(Token.Ampersand, "&", "&=", Precedence.BitwiseAnd),
            '|' when next == '|' => Binary(Token.OtherBinary, "||", "||=", Precedence.Or),
            '|' => Binary(Token.Bar, "|", "|=", Precedence.BitwiseOr),
            '<' when allowsTemplateTags && Source.AsSpan(Start).StartsWith(TemplateTag.Opening) => ReadTemplateTag(),
            '<' when next == '<' => Binary(Token.ShiftLeft, "<<", "<<=", Precedence.Shift),
            '<' => next == '=' ? Operator(Token.OtherBinary, "<=", Precedence.Relational) : Operator(Token.Less, "<", Precedence.Relational),
            '>' => Operator(Token.Greater, ">", Precedence.Relational),
            _ => FailAtCharacter(Start),
        };
    }

    private bool Sign(Token token, int length = 1)
    {
        (Token, End) = (token, Start + length);
        return true;
    }

    private bool Operator(Token token, string text, Precedence precedence = Precedence.None)
    {
        (Text, Precedence) = (text, precedence);
        return Sign(token, text.Length);
    }

    private bool Binary(Token token, string text, string assignment, Precedence precedence) =>
        CharAt(Start + text.Length) == '=' ? Operator(Token.CompoundAssign, assignment) : Operator(token, text, precedence);

    private bool FailAtCharacter(int at) => at < Source.Length && (Rune.TryGetRuneAt(Source, at, out var rune) ? rune : Rune.ReplacementChar) is var character
        ? Refuse(at, at + 1, $"The character `{character}` (U+{character.Value:X4}) is not allowed here", "remove it, or put it in a string")
        : Refuse(at - 1, at, "The file ends in the middle of a name");

    private bool Refuse(int start, int end, string message, string? help = null)
    {
        Fail(new TextSpan(start, Math.Min(end, Source.Length)), message, help);
        return false;
    }
}
