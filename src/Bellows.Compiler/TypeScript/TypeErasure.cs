using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.TypeScript;

/// <summary>Turns TypeScript into JavaScript: erases the types, and lowers the few constructs that run.</summary>
internal static class TypeErasure
{
    public static void Run(ScriptContext context)
    {
        foreach (var type in context.Script.Types)
        {
            Erase(context, type);
        }

        TypeOnlyModuleSyntax.Remove(context);
        var (enums, namespaces) = (new EnumLowering(context), new NamespaceLowering(context));
        var regroupings = 0;
        foreach (var node in context.Script.TypeScriptNodes.Where(node => !context.IsRemoved(node.Span)))
        {
            switch (node)
            {
                case TypeCast cast when NeedsParentheses(cast):
                    // Casts along one chain of operators nest their edits without nesting the source.
                    if (cast.Expression is BinaryExpression && ++regroupings > Limits.MaxNesting)
                    {
                        context.Diagnostics.Add(Limits.TooDeep(cast.Start));
                        return;
                    }

                    context.ReplaceInParentheses(cast, cast.Span);
                    break;
                case EnumDeclaration declaration:
                    enums.Lower(declaration);
                    break;
                case NamespaceDeclaration declaration:
                    namespaces.Lower(declaration);
                    break;
                case ParameterProperty { Parent: FunctionNode function } when function.Parameters.First(parameter => parameter is ParameterProperty) == node:
                    ParameterProperties.Lower(context, function);
                    break;
                case ImportEqualsDeclaration alias:
                    LowerAlias(context, alias);
                    break;
                case ExportAssignment:
                    context.Report(node.Span, "`export =` is CommonJS, and this is built as a module", "write export default");
                    break;
            }
        }

        namespaces.PublishMembers();
    }

    private static void Erase(ScriptContext context, TypeSyntax type)
    {
        var (text, span) = (context.Source.Text, type.Span);
        var joinsWords = span.Start > 0 && span.End < text.Length && ScriptNames.IsPart(text[span.Start - 1]) && ScriptNames.IsPart(text[span.End]);
        context.Edits.Replace(span, joinsWords ? [" "] : []);
        if (type.NeedsSemicolon)
        {
            // An insertion, so that it stays behind when another pass moves or wraps the expression that ends here.
            context.Edits.InsertFirst(span.End, ";");
        }
    }

    // `<T>{}` must not become a block, nor `a + b as T * c` regroup.
    private static bool NeedsParentheses(TypeCast cast) =>
        cast.Start < cast.Expression.Start
        || (cast.Expression is BinaryExpression && cast.Parent is TypeCast or BinaryExpression { IsLogical: false });

    private static void LowerAlias(ScriptContext context, ImportEqualsDeclaration alias)
    {
        var binding = alias.Id.Binding!;
        var isUsed = alias.Parent is ExportDeclaration || binding.References.Count > 0 || context.Imports.IsUsedByTemplate(binding);
        var isOfType = alias.Value.DescendantsAndSelf().OfType<Identifier>().First().Binding is { IsTypeOnly: true };
        if (!isUsed && (isOfType || !context.Options.OnlyRemoveTypeImports))
        {
            context.RemoveStatement(alias);
        }
        else if (alias.Value is CallExpression)
        {
            context.Report(alias.Span, "`import = require()` is CommonJS, and this is built as a module", $"write import {alias.Id.Name} from '...'");
        }
        else
        {
            context.Edits.Replace(new TextSpan(alias.Start, alias.Id.Start), "var ");
        }
    }
}
