using Bellows.Compiler.Macros;
using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.TypeScript;

/// <summary>Turns enums, <c>const</c> or not, into objects. It must be given them in source order.</summary>
internal sealed class EnumLowering
{
    private readonly ScriptContext _context;
    private readonly StaticEvaluator _evaluator;
    private readonly Dictionary<(Binding Enum, string Name), Evaluation> _members = [];
    private readonly Dictionary<Binding, Evaluation> _constants = [];
    private EnumDeclaration? _current;

    public EnumLowering(ScriptContext context) => (_context, _evaluator) = (context, new StaticEvaluator(Resolve));

    public void Lower(EnumDeclaration declaration)
    {
        _current = declaration;
        var (name, binding) = (declaration.Id.Name, declaration.Id.Binding!);
        var (body, isPure) = (new List<Piece>(), true);
        EnumMember? previous = null;
        foreach (var member in declaration.Members)
        {
            var value = member.Init is not null ? _evaluator.Evaluate(member.Init)
                : previous is null ? new Evaluation(0.0)
                : _members[(binding, previous.Name)].Value is double number ? new Evaluation(number + 1)
                : default;
            value = value is { IsKnown: true, Failure: null, Value: double or string } ? value : default;
            Piece[] code = value.IsKnown ? [StaticValues.Print(value.Value)]
                : member.Init is not null ? [QualifyMembers(member.Init, name)]
                : [$"{name}[{JsonText.Quote(previous!.Name)}] + 1"];

            // Only numbers map back to their names.
            var (key, isText) = (JsonText.Quote(member.Name), value.Value is string || (member.Init is not null && LooksLikeText(member.Init)));
            body.AddRange([Piece.MappedTo(member.Start, isText ? $"\n  {name}[{key}] = " : $"\n  {name}[{name}[{key}] = "), .. code, isText ? ";" : $"] = {key};"]);
            (_members[(binding, member.Name)], previous) = (value, member);
            isPure &= value.IsKnown;
        }

        var isFirst = binding.Identifier == declaration.Id;
        var keyword = !isFirst ? "" : declaration.Parent is ProgramNode ? "var " : "let ";
        var statement = !isFirst && declaration.Parent is ExportDeclaration export ? export : (ScriptNode)declaration;
        var opening = $"{keyword}{name} = {(isPure && isFirst ? "/*#__PURE__*/ " : "")}(function ({name}) {{";
        _context.Edits.Replace(statement.Span, [opening, .. body, $"\n  return {name};\n}})({(isFirst ? "{}" : name)});"]);
    }

    private static bool LooksLikeText(ScriptNode node)
    {
        for (node = node.Unwrapped; node is BinaryExpression { Operator: "+" } sum; node = sum.Left.Unwrapped)
        {
            if (sum.Right.Unwrapped is TemplateLiteral or Literal { Kind: LiteralKind.String })
            {
                return true;
            }
        }

        return node is TemplateLiteral or Literal { Kind: LiteralKind.String };
    }

    private TextSpan QualifyMembers(ScriptNode init, string enumName)
    {
        foreach (var reference in init.DescendantsAndSelf().OfType<Identifier>().Where(IsOwnMember))
        {
            _context.ReplaceReference(reference, $"{enumName}.{reference.Name}");
        }

        return init.Span;
    }

    // By name, since a member may come from an earlier declaration of the same enum.
    private bool IsOwnMember(Identifier name) =>
        name.Role == IdentifierRole.Reference
        && _current!.Span.Contains(name.Span)
        && _members.ContainsKey((_current.Id.Binding!, name.Name))
        && (name.Binding is null or { Kind: BindingKind.EnumMember } || !_current.Span.Contains(name.Binding.Identifier.Span));

    private Evaluation? Resolve(ScriptNode node)
    {
        switch (node)
        {
            case Identifier name when IsOwnMember(name):
                return _members[(_current!.Id.Binding!, name.Name)];
            case MemberExpression { Object: Identifier { Binding: { Kind: BindingKind.Enum } owner }, PropertyName: { } member }:
                return _members.GetValueOrDefault((owner, member));
            case Identifier { Binding: { Kind: BindingKind.Const, Identifier.Parent: VariableDeclarator { Init: { } init } } binding }:
                // Entered as unknown first, so that a constant defined by itself ends the search.
                if (_constants.TryAdd(binding, default) && _evaluator.Evaluate(init) is { Value: double or string } value)
                {
                    _constants[binding] = value;
                }

                return _constants[binding];
            default:
                return null;
        }
    }
}
