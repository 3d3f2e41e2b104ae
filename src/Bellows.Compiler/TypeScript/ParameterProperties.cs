using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.TypeScript;

/// <summary>Assigns the parameters of <c>constructor(private a)</c> to the instance as soon as there is one.</summary>
internal static class ParameterProperties
{
    public static void Lower(ScriptContext context, FunctionNode function)
    {
        var properties = function.Parameters.OfType<ParameterProperty>().ToList();
        if (function.Parent is not ClassMember { Kind: MemberKind.Constructor, Parent.Parent: ClassNode type })
        {
            context.Report(properties[0].Span, "Only a constructor's parameters can be properties", "remove the modifier");
            return;
        }

        var assignments = string.Join(", ", properties.SelectMany(Declarations.NamesOf).Select(name => $"this.{name.Name} = {name.Name}"));
        if (type.SuperClass is null)
        {
            context.Edits.Replace(new TextSpan(function.Body.Start, function.Body.Start + 1), $"{{ {assignments};");
            return;
        }

        for (var node = function.Body; node is not null; node = (node is ClassBody ? null : node.FirstChild) ?? node.NextOutside(function.Body))
        {
            if (node is CallExpression { Callee: SuperExpression, Parent: ExpressionStatement })
            {
                context.Edits.Wrap(node.Span, "", $", {assignments}");
            }
            else if (node is CallExpression { Callee: SuperExpression })
            {
                context.ReplaceInParentheses(node, node.Span, $", {assignments}, this");
            }
        }
    }
}
