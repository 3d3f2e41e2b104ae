using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Macros;

/// <summary>
/// JavaScript's conversions and operators on values known at build time:
/// null, <see cref="Undefined"/>, bool, double, string, <see cref="JsonArray"/> and <see cref="JsonObject"/>.
/// </summary>
internal static class StaticValues
{
    public static readonly object Undefined = new();

    public static object? FromJson(JsonNode? node) => node?.GetValueKind() switch
    {
        null or JsonValueKind.Null => null,
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        JsonValueKind.String => node.GetValue<string>(),
        JsonValueKind.Number => double.Parse(node.ToJsonString(), CultureInfo.InvariantCulture),

        // Without the cast, every arm would be converted to a JsonNode.
        _ => (object)node,
    };

    public static bool IsNullish(object? value) => value is null || value == Undefined;

    public static bool IsTruthy(object? value) => value switch
    {
        bool flag => flag,
        double number => number != 0 && !double.IsNaN(number),
        string text => text.Length > 0,
        _ => !IsNullish(value),
    };

    public static string ToText(object? value) => value switch
    {
        string text => text,
        JsonArray array => string.Join(',', array.Select(item => item is null ? "" : ToText(FromJson(item)))),
        JsonObject => "[object Object]",
        _ => Print(value),
    };

    public static double ToNumber(object? value) => value switch
    {
        null or false => 0,
        true => 1,
        double number => number,
        _ => ToText(value).Trim() is { Length: > 0 } text ? LiteralValues.ParseNumber(text) : 0,
    };

    /// <summary>The value as JavaScript source.</summary>
    public static string Print(object? value) => Print(new StringBuilder(), value).ToString();

    /// <summary>Null for an operator that is not folded.</summary>
    public static object? Unary(string op, object? value) => op switch
    {
        "!" => !IsTruthy(value),
        "-" => -ToNumber(value),
        "+" => ToNumber(value),
        "~" => (double)~ToInt32(value),
        "void" => Undefined,
        _ => null,
    };

    /// <summary>Null for an operator that is not folded.</summary>
    public static object? Binary(string op, object? left, object? right) => op switch
    {
        "===" => AreIdentical(left, right),
        "!==" => !AreIdentical(left, right),
        "==" => AreLooselyEqual(left, right),
        "!=" => !AreLooselyEqual(left, right),
        "+" when left is string or JsonNode || right is string or JsonNode => ToText(left) + ToText(right),
        "<" or ">" or "<=" or ">=" when left is string or JsonNode && right is string or JsonNode =>
            Arithmetic(op, string.CompareOrdinal(ToText(left), ToText(right)), 0),
        "|" => (double)(ToInt32(left) | ToInt32(right)),
        "&" => (double)(ToInt32(left) & ToInt32(right)),
        "^" => (double)(ToInt32(left) ^ ToInt32(right)),
        "<<" => (double)(ToInt32(left) << ToInt32(right)),
        ">>" => (double)(ToInt32(left) >> ToInt32(right)),
        ">>>" => (double)((uint)ToInt32(left) >> ToInt32(right)),
        _ => Arithmetic(op, ToNumber(left), ToNumber(right)),
    };

    private static object? Arithmetic(string op, double left, double right) => op switch
    {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" => left / right,
        "%" => left % right,
        "**" => Math.Pow(left, right),
        "<" => left < right,
        ">" => left > right,
        "<=" => left <= right,
        ">=" => left >= right,
        _ => null,
    };

    private static int ToInt32(object? value) => ToNumber(value) is var number && double.IsFinite(number) ? (int)(long)(number % 4294967296.0) : 0;

    private static bool AreIdentical(object? left, object? right) => left is double a && right is double b ? a == b : Equals(left, right);

    private static bool AreLooselyEqual(object? left, object? right) =>
        IsNullish(left) || IsNullish(right) ? IsNullish(left) && IsNullish(right)
        : left is JsonNode && right is JsonNode ? left == right
        : left is string or JsonNode && right is string or JsonNode ? ToText(left) == ToText(right)
        : ToNumber(left) == ToNumber(right);

    private static StringBuilder Print(StringBuilder output, object? value)
    {
        switch (value)
        {
            case JsonArray array:
                output.Append('[');
                for (var i = 0; i < array.Count; i++)
                {
                    Print(output.Append(i > 0 ? ", " : ""), FromJson(array[i]));
                }

                return output.Append(']');
            case JsonObject members:
                var separator = "";
                output.Append('{');
                foreach (var (key, member) in members)
                {
                    Print(output.Append(separator).AppendJson(key).Append(": "), FromJson(member));
                    separator = ", ";
                }

                return output.Append('}');
            case string text:
                return output.AppendJson(text);
            default:
                return output.Append(value switch { null => "null", true => "true", false => "false", double number => JsonText.Number(number), _ => "undefined" });
        }
    }
}
