using System.Globalization;
using System.Text.Json.Nodes;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Macros;

/// <summary>What an expression comes to at build time. The default is "not known".</summary>
/// <param name="Value">One of the <see cref="StaticValues"/>.</param>
/// <param name="IsKnown">Whether it is made only of literals and macros.</param>
/// <param name="MayChangeAtRunTime">Whether, in run-time mode, the running app can change it.</param>
/// <param name="Failure">Why evaluating it would throw.</param>
internal readonly record struct Evaluation(object? Value, bool IsKnown = true, bool MayChangeAtRunTime = false, Diagnostic? Failure = null)
{
    /// <summary>A value worked out from this one and another.</summary>
    public Evaluation With(Evaluation other, object? value) =>
        new(value, IsKnown && other.IsKnown, MayChangeAtRunTime || other.MayChangeAtRunTime, Failure ?? other.Failure);
}

/// <summary>Evaluates literals and operators. <paramref name="resolve"/> is asked first about every name, member and call.</summary>
internal sealed class StaticEvaluator(Func<ScriptNode, Evaluation?> resolve)
{
    // Constants that double each other could otherwise fill the memory.
    private const int MaxStringLength = 1 << 16;

    // Code already compiled for older browsers spells `a?.b` as `(_a = a) == null ? void 0 : _a.b`.
    private readonly Dictionary<string, Evaluation> _temporaries = [];
    private int _depth;

    public Evaluation Evaluate(ScriptNode node)
    {
        var result = Limits.IsTooDeep(++_depth) ? default : EvaluateUnwrapped(node.Unwrapped);
        if (--_depth == 0)
        {
            _temporaries.Clear();
        }

        return result;
    }

    /// <summary>Reads a member of a known value. A built-in method is not known.</summary>
    public Evaluation ReadMember(Evaluation target, MemberExpression member)
    {
        var key = member.IsComputed ? Evaluate(member.Property) : member.Property is Identifier plain ? new Evaluation(plain.Name) : default;
        if (!target.IsKnown || !key.IsKnown)
        {
            return default;
        }

        var name = StaticValues.ToText(key.Value);
        if (StaticValues.IsNullish(target.Value))
        {
            var failure = IsInOptionalChain(member) ? null : new Diagnostic(
                member.Property.Span, $"`{name}` is read from {StaticValues.Print(target.Value)} at build time", "set that config, or read it with ?.");
            return target.With(key with { Failure = key.Failure ?? failure }, StaticValues.Undefined);
        }

        var isIndex = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var index);
        return target.Value switch
        {
            JsonObject members => target.With(key, members.TryGetPropertyValue(name, out var found) ? StaticValues.FromJson(found) : StaticValues.Undefined),
            JsonArray array when name == "length" => target.With(key, (double)array.Count),
            JsonArray array when isIndex => target.With(key, index < array.Count ? StaticValues.FromJson(array[index]) : StaticValues.Undefined),
            string text when name == "length" => target.With(key, (double)text.Length),
            string text when isIndex => target.With(key, index < text.Length ? text[index].ToString() : StaticValues.Undefined),
            bool or double when member.Parent is not CallExpression => target.With(key, StaticValues.Undefined),
            _ => default,
        };
    }

    private static bool IsInOptionalChain(MemberExpression member)
    {
        var link = member;
        while (link is { IsOptional: false })
        {
            link = link.Object as MemberExpression;
        }

        return link is not null;
    }

    private Evaluation EvaluateUnwrapped(ScriptNode node)
    {
        if (node is Identifier or MemberExpression or CallExpression && resolve(node) is { } resolved)
        {
            return resolved;
        }

        switch (node)
        {
            case Literal literal:
                return literal.Kind switch
                {
                    LiteralKind.String => new(literal.StringValue),
                    LiteralKind.Number => new(literal.NumberValue),
                    LiteralKind.True or LiteralKind.False => new(literal.Kind == LiteralKind.True),
                    LiteralKind.Null => new(Value: null),
                    _ => default,
                };
            case Identifier { Name: "undefined", Binding: null }:
                return new(StaticValues.Undefined);
            case Identifier { Name: "NaN" or "Infinity", Binding: null } number:
                return new(number.Name == "NaN" ? double.NaN : double.PositiveInfinity);
            case Identifier name:
                return _temporaries.GetValueOrDefault(name.Name);
            case AssignmentExpression { Operator: "=", Left: Identifier name } assignment:
                return _temporaries[name.Name] = Evaluate(assignment.Right);
            case MemberExpression member:
                return ReadMember(Evaluate(member.Object), member);
            case UnaryExpression unary:
                var operand = Evaluate(unary.Argument);
                return StaticValues.Unary(unary.Operator, operand.Value) is { } result ? operand with { Value = result } : default;
            case BinaryExpression binary:
                return EvaluateBinary(binary);
            case ConditionalExpression conditional when Evaluate(conditional.Test) is { IsKnown: true } test:
                var chosen = Evaluate(StaticValues.IsTruthy(test.Value) ? conditional.Consequent : conditional.Alternate);
                return test.With(chosen, chosen.Value);
            case SequenceExpression sequence:
                return Array.ConvertAll(sequence.Expressions, Evaluate)[^1];
            case TemplateLiteral template:
                return EvaluateTemplate(template);
            case ArrayExpression or ObjectExpression:
                return EvaluateCollection(node);
            default:
                return default;
        }
    }

    private Evaluation EvaluateBinary(BinaryExpression binary)
    {
        var left = Evaluate(binary.Left);
        var right = left.IsKnown ? Evaluate(binary.Right) : default;
        if (!binary.IsLogical)
        {
            return Combine(binary.Operator, left, right);
        }

        var takesRight = binary.Operator == "??" ? StaticValues.IsNullish(left.Value) : StaticValues.IsTruthy(left.Value) == (binary.Operator == "&&");
        return takesRight ? left.With(right, right.Value) : left.With(right with { Failure = null }, left.Value);
    }

    private static Evaluation Combine(string op, Evaluation left, Evaluation right) =>
        StaticValues.Binary(op, left.Value, right.Value) is { } value and not string { Length: > MaxStringLength } ? left.With(right, value) : default;

    private Evaluation EvaluateTemplate(TemplateLiteral template)
    {
        var text = new Evaluation(template.Quasis[0].Cooked);
        for (var i = 0; i < template.Expressions.Length && text.IsKnown; i++)
        {
            text = Combine("+", Combine("+", text, Evaluate(template.Expressions[i])), new Evaluation(template.Quasis[i + 1].Cooked));
        }

        return text;
    }

    private Evaluation EvaluateCollection(ScriptNode node)
    {
        var result = new Evaluation(node is ArrayExpression ? new JsonArray() : new JsonObject());
        foreach (var item in node is ArrayExpression array ? array.Elements : ((ObjectExpression)node).Properties)
        {
            var part = item is null or Property { Name: null } ? default : Evaluate(item is Property property ? property.Value : item);
            var json = part.Value switch
            {
                bool flag => JsonValue.Create(flag),
                double number when double.IsFinite(number) => JsonValue.Create(number),
                string text => JsonValue.Create(text),
                JsonNode nested => nested.DeepClone(),
                _ => null,
            };
            result = result.With(part, result.Value);
            if (result.Value is JsonArray items)
            {
                items.Add(json);
            }
            else if (item is Property { Name: { } name } && part.Value != StaticValues.Undefined)
            {
                ((JsonObject)result.Value!)[name] = json;
            }
        }

        return result;
    }
}
