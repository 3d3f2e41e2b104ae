using System.Text.Json.Nodes;
using Bellows.Syntax.Scripts;

namespace Bellows.Workspace.Configuration;

/// <summary>Reads a JavaScript config without running it, when all that it does is export literals and constants.</summary>
internal sealed class LiteralConfig
{
    // Constants that each repeat the one before would otherwise grow without bound.
    private const int MaxValues = 1_000_000;

    private readonly Dictionary<string, ScriptNode> _constants = [];
    private bool _isLiteral = true;
    private int _values;

    /// <summary>False if only running the script can tell what it exports.</summary>
    public static bool TryRead(Script script, out JsonNode? exported)
    {
        var reader = new LiteralConfig();
        exported = reader.ReadProgram(script.Program);
        return reader._isLiteral && exported is not null;
    }

    private JsonNode? ReadProgram(ProgramNode program)
    {
        JsonNode? exported = null;
        foreach (var statement in program.Body)
        {
            switch (statement)
            {
                case EmptyStatement or ExpressionStatement { Expression: Literal }:
                    break;
                case VariableDeclaration { Declarations: [{ Id: Identifier name, Init: { } value }] } when !_constants.ContainsKey(name.Name):
                    Read(value, 0);
                    _constants[name.Name] = value;
                    break;
                case ExportDefaultDeclaration export:
                    exported = Read(export.Declaration, 0);
                    break;
                case ExpressionStatement
                {
                    Expression: AssignmentExpression { Operator: "=", Left: MemberExpression { Object: Identifier { Name: "module", Binding: null }, PropertyName: "exports" } } assignment,
                }:
                    exported = Read(assignment.Right, 0);
                    break;
                default:
                    return GiveUp();
            }
        }

        return exported;
    }

    private JsonNode? Read(ScriptNode? node, int depth) => depth > 50 || ++_values > MaxValues || !_isLiteral ? GiveUp() : node?.Unwrapped switch
    {
        Literal { Kind: LiteralKind.String } text => JsonValue.Create(text.StringValue),
        Literal { Kind: LiteralKind.Number } number when double.IsFinite(number.NumberValue) => JsonValue.Create(number.NumberValue),
        UnaryExpression { Operator: "-", Argument: Literal number } when double.IsFinite(number.NumberValue) => JsonValue.Create(-number.NumberValue),
        Literal { Kind: LiteralKind.True or LiteralKind.False } flag => JsonValue.Create(flag.Kind == LiteralKind.True),
        Literal { Kind: LiteralKind.Null } => null,
        Literal { Kind: LiteralKind.RegExp } regex when regex.Raw.LastIndexOf('/') is var end =>
            new JsonObject { [ConfigValues.RegexKey] = regex.Raw[1..end].ToString(), ["flags"] = regex.Raw[(end + 1)..].ToString() },
        TemplateLiteral { Quasis: [var only] } => JsonValue.Create(only.Cooked),
        Identifier name when _constants.TryGetValue(name.Name, out var value) => Read(value, depth + 1),
        ArrayExpression list => ReadList(list, depth + 1),
        ObjectExpression map => ReadMap(map, depth + 1),
        _ => GiveUp(),
    };

    private JsonArray ReadList(ArrayExpression list, int depth) => new(
    [
        .. list.Elements.SelectMany(element => element is SpreadElement spread
            ? Read(spread.Argument, depth) is JsonArray inner ? inner.Select(item => item?.DeepClone()) : [GiveUp()]
            : [Read(element, depth)]),
    ]);

    private JsonObject ReadMap(ObjectExpression map, int depth)
    {
        var result = new JsonObject();
        foreach (var member in map.Properties)
        {
            if (member is Property { Kind: MemberKind.Field, Name: { } key } property)
            {
                result[key] = Read(property.Value, depth);
            }
            else if (member is SpreadElement spread && Read(spread.Argument, depth) is JsonObject inner)
            {
                foreach (var (name, value) in inner)
                {
                    result[name] = value?.DeepClone();
                }
            }
            else
            {
                GiveUp();
            }
        }

        return result;
    }

    private JsonNode? GiveUp()
    {
        _isLiteral = false;
        return null;
    }
}
