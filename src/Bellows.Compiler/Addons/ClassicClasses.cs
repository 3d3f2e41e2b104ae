using Bellows.Compiler.Macros;
using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;

namespace Bellows.Compiler.Addons;

/// <summary>Tells the run-time checks of ember-classic-decorator about each class. No line moves.</summary>
internal static class ClassicClasses
{
    public static void Run(ScriptContext context)
    {
        foreach (var binding in context.Script.ImportsFrom("ember-classic-decorator"))
        {
            var import = binding.Import!.Declaration;
            context.Imports.Drop(import);
            context.Edits.Insert(import.End, $";const {binding.Name} = __EMBER_CLASSIC_DECORATOR;");
        }

        foreach (var type in context.Script.Program.DescendantsAndSelf().OfType<ClassNode>().Where(IsSeenByAddon))
        {
            var isOwn = context.Imports.AddNamed(MacroPass.Module, "isDevelopingThisPackage");
            var notes = $";window.__CLASSIC_OWN_CLASSES__.set({type.Id!.Name}, {isOwn}());";
            if (Array.Exists(type.Body.Members, member => member is ClassMember { Kind: MemberKind.Constructor }))
            {
                notes += $"window.__CLASSIC_HAS_CONSTRUCTOR__.set({type.Id.Name}, true);";
            }

            context.Edits.Insert(type.End, notes);
        }
    }

    /// <summary>Babel makes an expression of a default export with decorators before the addon's plugin gets to it.</summary>
    private static bool IsSeenByAddon(ClassNode type)
    {
        var isDecorated = type.Decorators.Length > 0
            || Array.Exists(type.Body.Members, member => member is ClassMember { Decorators.Length: > 0 });
        return type is { IsDeclaration: true, Id: not null } && !(isDecorated && type.Parent is ExportDefaultDeclaration);
    }
}
