namespace Bellows.Syntax.Scripts;

// Patterns: read as such in declarations, and converted from expressions once `=` or `=>` shows what they were.
internal sealed partial class ScriptParser
{
    private ScriptNode ParseBindingTarget(BindingKind kind)
    {
        if (Token is not (Token.OpenBracket or Token.OpenBrace))
        {
            return ParseIdentifier().Declaring(kind);
        }

        var (isArray, start, mark) = (Token == Token.OpenBracket, Take().Start, _pending.Count);
        var (closing, sign) = isArray ? (Token.CloseBracket, "]") : (Token.CloseBrace, "}");
        _lexer.Enter();
        while (_lexer.IsBefore(closing))
        {
            if (Token == Token.Ellipsis)
            {
                var (restStart, target) = (Take().Start, ParseBindingTarget(kind));
                _pending.Add(new RestElement(From(restStart), target));
                break;
            }

            _pending.Add(!isArray ? ParseBindingProperty(kind) : Token == Token.Comma ? null : ParseDefaultValue(ParseBindingTarget(kind)));
            EndItem(closing, sign);
        }

        _lexer.Leave();
        _lexer.Expect(closing, sign);
        return isArray ? new ArrayPattern(From(start), TakePending<ScriptNode?>(mark)) : new ObjectPattern(From(start), TakePending<ScriptNode>(mark));
    }

    private Property ParseBindingProperty(BindingKind kind)
    {
        var (start, keyword, key) = (Start, Keyword, ParseKey(out var isComputed));
        var isShorthand = Token != Token.Colon && !isComputed && key is Identifier && !keyword.IsReserved();
        if (!isShorthand)
        {
            _lexer.Expect(Token.Colon, ":");
        }

        var value = ParseDefaultValue(isShorthand ? ((Identifier)key).Declaring(kind) : ParseBindingTarget(kind));
        return new Property(From(start), MemberKind.Field, [], key, value, isComputed, isShorthand);
    }

    private ScriptNode ParseDefaultValue(ScriptNode target)
    {
        if (!_lexer.Eat(Token.Assign))
        {
            return target;
        }

        var value = ParseAssignment();
        return new AssignmentPattern(From(target.Start), target, value);
    }

    /// <summary>Converts to a pattern that declares its names, or with null to one that assigns to them.</summary>
    private ScriptNode ToPattern(ScriptNode node, BindingKind? declares)
    {
        var pattern = !_lexer.Enter() ? node : node switch
        {
            Identifier name when declares is { } kind => name.Declaring(kind),
            ArrayExpression array => new ArrayPattern(node.Span, ToPatternItems(array.Elements, declares)),
            ObjectExpression literal => new ObjectPattern(node.Span, ToPatternItems(literal.Properties, declares)!),
            ArrayPattern array when declares is not null => new ArrayPattern(node.Span, ToPatternItems(array.Elements, declares)),
            ObjectPattern literal when declares is not null => new ObjectPattern(node.Span, ToPatternItems(literal.Properties, declares)!),
            ArrayPattern or ObjectPattern => node,
            _ when declares is null => ToSimpleTarget(node),
            _ => Refuse(node, "This cannot be a parameter", "write a name, or a pattern in { } or [ ]"),
        };
        _lexer.Leave();
        return pattern;
    }

    private ScriptNode?[] ToPatternItems(ScriptNode?[] items, BindingKind? declares)
    {
        var patterns = new ScriptNode?[items.Length];
        for (var i = 0; i < items.Length; i++)
        {
            patterns[i] = items[i] switch
            {
                null => null,
                (SpreadElement or RestElement) and var rest => i == items.Length - 1
                    ? new RestElement(rest.Span, ToPattern(rest.FirstChild!, declares))
                    : Refuse(rest, "Nothing can follow a rest element", "move it to the end"),
                Property { Kind: MemberKind.Field } property => new Property(
                    property.Span, property.Kind, [], property.Key, ToPatternWithDefault(property.Value, declares), property.IsComputed, property.IsShorthand),
                var item => ToPatternWithDefault(item, declares),
            };
        }

        return patterns;
    }

    private ScriptNode ToPatternWithDefault(ScriptNode node, BindingKind? declares) => node switch
    {
        AssignmentExpression { Operator: "=" } assignment => new AssignmentPattern(node.Span, ToPattern(assignment.Left, declares), assignment.Right),
        AssignmentPattern pattern => new AssignmentPattern(node.Span, ToPattern(pattern.Left, declares), pattern.Right),
        _ => ToPattern(node, declares),
    };

    private ScriptNode ToSimpleTarget(ScriptNode node)
    {
        // `a<T> = b` is what a declaration without its `const` reads as.
        var target = node is TypeCast && _lexer.Source[node.End - 1] == '>' ? node : node.Unwrapped;
        if (target is Identifier name)
        {
            name.IsWritten = true;
            return node;
        }

        if (target is not MemberExpression)
        {
            return Refuse(node, "This cannot be assigned to", "assign to a variable or a property; to compare, write ===");
        }

        for (var link = target; link is MemberExpression or CallExpression or TypeCast; link = link.FirstChild)
        {
            if (link is MemberExpression { IsOptional: true } or CallExpression { IsOptional: true })
            {
                return Refuse(node, "An optional chain cannot be assigned to", "test the object with an if, and use . in place of ?.");
            }
        }

        return node;
    }

    private ScriptNode Refuse(ScriptNode node, string message, string help)
    {
        _lexer.Fail(node.Span, message, help);
        return node;
    }
}
