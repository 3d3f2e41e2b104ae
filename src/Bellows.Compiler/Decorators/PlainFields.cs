using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Decorators;

/// <summary>The older meanings that a Babel config can give to a field without decorators.</summary>
internal static class PlainFields
{
    /// <param name="dropsEmpty">A field without a value is only a type.</param>
    /// <param name="assigns">A field is assigned, so that a setter of its name is called.</param>
    public static void Rewrite(ScriptContext context, bool dropsEmpty, bool assigns)
    {
        foreach (var field in context.Script.Program.DescendantsAndSelf().OfType<ClassMember>())
        {
            if (field is not { Kind: MemberKind.Field, Decorators: [], Key: not PrivateName })
            {
                continue;
            }

            if (dropsEmpty && field.Value is null)
            {
                context.Edits.Replace(field.Span, ";");
            }
            else if (assigns)
            {
                Assign(context, field);
            }
        }
    }

    private static void Assign(ScriptContext context, ClassMember field)
    {
        Piece key = field is { IsComputed: false, Key: Identifier name } ? JsonText.Quote(name.Name) : field.Key.Span;
        Piece value = field.Value is null ? "void 0" : field.Value.Span;

        // A private field holds the assignment's place in the order of initialization.
        var (before, after) = field.IsStatic ? (";static { ", "; }") : ($";#assigned{field.Start} = void (", ");");
        context.Edits.Replace(field.Span, before, "this[", key, "] = ", value, after);
    }
}
