using Bellows.Text;

namespace Bellows.Syntax.Scripts;

// JSX, read only far enough to find its end and the expressions in it.
// Its text and strings are not JavaScript's, so each method stops on its last token and leaves the caller to read on.
internal sealed partial class ScriptParser
{
    private bool IsAtGenericArrowInJsx()
    {
        var saved = _lexer.Save();
        _lexer.Next();
        _lexer.Eat(Keyword.Const);
        var isArrow = _lexer.Eat(Token.Name)
            && (Token is Token.Comma or Token.Assign || (_lexer.Eat(Keyword.Extends) && Token is not (Token.Assign or Token.Greater or Token.Slash)));
        _lexer.Restore(saved);
        return isArrow;
    }

    private JsxElement ParseJsx()
    {
        var element = ParseJsxElement(Start);
        _lexer.Next();
        return element;
    }

    private JsxElement ParseJsxElement(int start)
    {
        var mark = _pending.Count;
        _lexer.Enter();
        _lexer.ContinueAt(start + 1);
        var (first, firstName) = (_lexer.Span, _lexer.Text);
        var name = Token == Token.Greater ? "" : ParseJsxName();
        if (name.Length > 0 && firstName != "this" && (name.Contains('.') || (name == firstName && !char.IsAsciiLetterLower(name[0]))))
        {
            _pending.Add(new Identifier(first, firstName, IdentifierRole.Reference));
        }

        if (_isTypeScript && Token == Token.Less)
        {
            var typeStart = Start;
            _types.SkipTypeArguments();
            Erase(typeStart);
        }

        while (_lexer.IsBefore(Token.Greater) && Token != Token.Slash)
        {
            ParseJsxAttribute();
        }

        if (!_lexer.Eat(Token.Slash) && Token == Token.Greater)
        {
            ParseJsxChildren(new TextSpan(start, _lexer.End), name);
        }

        if (Token != Token.Greater)
        {
            _lexer.Expected("`>`");
        }

        _lexer.Leave();
        return new JsxElement(new TextSpan(start, Math.Max(start, _lexer.End)), TakePending<ScriptNode>(mark));
    }

    private string ParseJsxName()
    {
        var (text, start, end) = (_lexer.Source, Start, _lexer.End);
        if (Token != Token.Name)
        {
            return Expected("a name").Name;
        }

        while (end < text.Length && (ScriptNames.IsPart(text[end]) || text[end] is '-' or ':' or '.'))
        {
            end++;
        }

        _lexer.ContinueAt(end);
        return text[start..end];
    }

    private void ParseJsxAttribute()
    {
        if (Token != Token.OpenBrace)
        {
            ParseJsxName();
            if (Token != Token.Assign)
            {
                return;
            }

            var rest = _lexer.Source.AsSpan(_lexer.End).TrimStart();
            if (rest is ['"' or '\'', .. var value] && value.IndexOf(rest[0]) is >= 0 and var length)
            {
                _lexer.ContinueAt(_lexer.Source.Length - value.Length + length + 1);
                return;
            }

            _lexer.Next();
        }

        if (Token == Token.Less)
        {
            _pending.Add(ParseJsxElement(Start));
        }
        else if (Token == Token.OpenBrace)
        {
            ParseJsxExpression(Start);
        }
        else
        {
            _lexer.Expected("a string or `{`");
        }

        _lexer.Next();
    }

    private void ParseJsxExpression(int brace)
    {
        _lexer.ContinueAt(brace + 1);
        if (Token != Token.CloseBrace)
        {
            _lexer.Eat(Token.Ellipsis);
            _pending.Add(ParseExpression());
        }

        if (Token != Token.CloseBrace)
        {
            _lexer.Expected("`}`");
        }
    }

    private void ParseJsxChildren(TextSpan opening, string name)
    {
        var text = _lexer.Source;
        while (_lexer.Error is null && text.AsSpan(_lexer.End).IndexOfAny('{', '<') is >= 0 and var distance)
        {
            var at = _lexer.End + distance;
            if (text[at] == '{')
            {
                ParseJsxExpression(at);
            }
            else if (text.AsSpan(at + 1).TrimStart() is ['/', .. var rest])
            {
                _lexer.ContinueAt(text.Length - rest.Length);
                if ((Token == Token.Greater ? "" : ParseJsxName()) == name)
                {
                    return;
                }

                break;
            }
            else
            {
                _pending.Add(ParseJsxElement(at));
            }
        }

        _lexer.Fail(opening, "This element is never closed", $"end it with </{name}>");
    }
}
