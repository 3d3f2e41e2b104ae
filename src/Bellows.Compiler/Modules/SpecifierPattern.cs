using Bellows.Compiler.Macros;
using Bellows.Syntax.Scripts;

namespace Bellows.Compiler.Modules;

/// <summary>The fixed texts of a specifier, and the expressions between them.</summary>
internal sealed record SpecifierPattern(List<string> Texts, List<ScriptNode> Holes)
{
    /// <param name="takesSums">Whether <c>'./a/' + name</c> is a pattern too.</param>
    public static SpecifierPattern? Read(ScriptNode node, bool takesSums = false)
    {
        var pattern = new SpecifierPattern([""], []);
        switch (node)
        {
            case Literal { StringValue: not null }:
                pattern.Add(node);
                break;
            case TemplateLiteral template:
                pattern.Texts[0] = template.Quasis[0].Cooked!;
                for (var i = 0; i < template.Expressions.Length; i++)
                {
                    pattern.Add(template.Expressions[i]);
                    pattern.Texts[^1] += template.Quasis[i + 1].Cooked;
                }

                break;

            // How Babel writes a template literal for older browsers.
            case CallExpression { Callee: MemberExpression { PropertyName: "concat", Object: Literal { StringValue: { } start } } } concat
                when !concat.Arguments.Any(argument => argument is SpreadElement):
                pattern.Texts[0] = start;
                Array.ForEach(concat.Arguments, pattern.Add);
                break;
            case BinaryExpression { Operator: "+" } when takesSums:
                var parts = new Stack<ScriptNode>();
                for (; node is BinaryExpression { Operator: "+" } sum; node = sum.Left)
                {
                    parts.Push(sum.Right);
                }

                parts.Push(node);
                parts.ToList().ForEach(pattern.Add);
                break;
            default:
                return null;
        }

        return pattern;
    }

    /// <summary>A hole matches any text. There must be one.</summary>
    public bool Matches(string name)
    {
        if (!name.StartsWith(Texts[0], StringComparison.Ordinal))
        {
            return false;
        }

        var rest = name.AsSpan(Texts[0].Length);
        foreach (var text in Texts[1..^1])
        {
            var at = rest.IndexOf(text);
            if (at < 0)
            {
                return false;
            }

            rest = rest[(at + text.Length)..];
        }

        return rest.EndsWith(Texts[^1]);
    }

    private void Add(ScriptNode part)
    {
        if (MacroValues.TextOf(part) is { } text)
        {
            Texts[^1] += text;
        }
        else
        {
            Holes.Add(part);
            Texts.Add("");
        }
    }
}
