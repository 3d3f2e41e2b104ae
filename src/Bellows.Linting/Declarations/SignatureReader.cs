using Bellows.Syntax.Scripts;

namespace Bellows.Linting.Declarations;

/// <summary>
/// Finds a component's deprecated arguments in the text of its types. It follows names, <c>extends</c>, <c>&amp;</c> and <c>|</c>, and gives up on
/// any type that would have to be computed.
/// </summary>
internal sealed class SignatureReader
{
    // Types can refer to each other in a circle.
    private int _stepsLeft = 500;

    public Dictionary<string, string> DeprecatedArgumentsOf(Declaration component)
    {
        var arguments = MembersIn(SignatureOf(component), "Args");
        var named = MembersIn(arguments, "Named");

        // A name that only one branch of a union deprecates is still good in the other.
        return (named is [] ? arguments : named).GroupBy(member => member.Name).Where(twins => twins.All(member => member.Tag is not null))
            .ToDictionary(twins => twins.Key, twins => twins.First().Tag!);
    }

    private List<Member> MembersIn(List<Member> members, string name) =>
        [.. members.Where(member => member.Name == name).SelectMany(member => ReadType(member.Module, member.Module.LexerAt(member.TypeOffset)))];

    /// <summary>The first type argument of what it extends or is declared as: <c>Component&lt;S&gt;</c>, <c>TOC&lt;S&gt;</c>.</summary>
    private List<Member> SignatureOf(Declaration component)
    {
        foreach (var offset in _stepsLeft-- > 0 ? component.TypeOffsets : [])
        {
            var lexer = component.Module.LexerAt(offset);
            new TypeSkipper(lexer).SkipTypeParameters();
            if (lexer.Eat(Keyword.Extends) || lexer.Eat(Token.Colon) || lexer.Eat(Keyword.As) || lexer.Eat(Keyword.Satisfies))
            {
                lexer.Eat(Keyword.Typeof);
                var (_, named) = ReadName(component.Module, lexer);
                var own = lexer.Eat(Token.Less) ? ReadType(component.Module, lexer) : [];
                if ((own is [] && named is not null ? SignatureOf(named) : own) is [_, ..] members)
                {
                    return members;
                }
            }
        }

        return [];
    }

    private List<Member> ReadType(DeclaredModule module, ScriptLexer lexer)
    {
        List<Member> members = [];
        _ = lexer.Eat(Token.Bar) || lexer.Eat(Token.Ampersand);
        do
        {
            members.AddRange(_stepsLeft-- > 0 ? ReadOperand(module, lexer) : []);
        }
        while (lexer.Eat(Token.Bar) || lexer.Eat(Token.Ampersand));
        return lexer.Token == Token.OpenBracket || lexer.Keyword == Keyword.Extends ? [] : members;
    }

    private List<Member> ReadOperand(DeclaredModule module, ScriptLexer lexer)
    {
        if (lexer.Token == Token.OpenBrace)
        {
            return ReadObject(module, lexer);
        }

        if (lexer.Eat(Token.OpenParen))
        {
            var inner = ReadType(module, lexer);
            return lexer.Eat(Token.CloseParen) ? inner : [];
        }

        var (name, declaration) = ReadName(module, lexer);
        if (declaration is null && name is "Partial" or "Required" or "Readonly" && lexer.Eat(Token.Less))
        {
            var inner = ReadType(module, lexer);
            return lexer.Eat(Token.Greater) ? inner : [];
        }

        if (lexer.Token == Token.Less)
        {
            new TypeSkipper(lexer).SkipTypeArguments();
        }

        return [.. declaration?.TypeOffsets.SelectMany(offset => ReadDefinition(declaration.Module, declaration.Module.LexerAt(offset))) ?? []];
    }

    /// <summary>What follows the name of an alias or an interface.</summary>
    private List<Member> ReadDefinition(DeclaredModule module, ScriptLexer lexer)
    {
        new TypeSkipper(lexer).SkipTypeParameters();
        if (lexer.Eat(Token.Assign))
        {
            return ReadType(module, lexer);
        }

        List<Member> inherited = [];
        while (lexer.Eat(Keyword.Extends) || lexer.Eat(Token.Comma))
        {
            inherited.AddRange(ReadType(module, lexer));
        }

        var own = lexer.Token == Token.OpenBrace ? ReadObject(module, lexer) : [];
        var overridden = own.Select(member => member.Name).ToHashSet();
        return [.. own, .. inherited.Where(member => !overridden.Contains(member.Name))];
    }

    private static List<Member> ReadObject(DeclaredModule module, ScriptLexer lexer)
    {
        List<Member> members = [];
        lexer.Next();
        while (lexer.IsBefore(Token.CloseBrace))
        {
            var (start, tag) = (lexer.Save(), module.Tags.GetValueOrDefault(lexer.Start));
            _ = lexer.Peek().Token is Token.Name or Token.String && lexer.Eat(Keyword.Readonly);
            if (lexer.Token is Token.Name or Token.String)
            {
                var name = lexer.Span.Of(module.Text).Trim("'\"").ToString();
                lexer.Next();
                lexer.Eat(Token.Question);
                members.Add(new Member(name, tag, module, lexer.Token == Token.Colon ? lexer.End : module.Text.Length));
            }

            lexer.Restore(start);
            new TypeSkipper(lexer).SkipMember();
            _ = lexer.Eat(Token.Semicolon) || lexer.Eat(Token.Comma);
        }

        lexer.Eat(Token.CloseBrace);
        return members;
    }

    /// <summary>Reads <c>A</c>, <c>a.B</c> or <c>import('a').B</c>.</summary>
    private static (string Name, Declaration? Target) ReadName(DeclaredModule module, ScriptLexer lexer)
    {
        var name = lexer.Text;
        var found = lexer.Token == Token.Name ? module.Local(name)?.Target : null;
        var imports = lexer.Keyword == Keyword.Import;
        _ = lexer.Eat(Token.Name) || lexer.Eat(Token.String) || lexer.Eat(Token.Number);
        var container = found?.Namespace;
        if (imports && lexer.Eat(Token.OpenParen) && lexer.Token == Token.String)
        {
            container = module.Import(lexer.Span.Of(module.Text)[1..^1].ToString());
            lexer.Next();
            lexer.Eat(Token.CloseParen);
        }

        while (lexer.Eat(Token.Dot))
        {
            found = container?.Export(lexer.Text)?.Target;
            container = found?.Namespace;
            lexer.Next();
        }

        return (name, found);
    }

    private sealed record Member(string Name, string? Tag, DeclaredModule Module, int TypeOffset);
}
