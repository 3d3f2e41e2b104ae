using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.TypeScript;

/// <summary>Removes the imports and exports that name only types.</summary>
internal static class TypeOnlyModuleSyntax
{
    public static void Remove(ScriptContext context)
    {
        var isStillModule = false;
        foreach (var statement in context.Script.Program.Body)
        {
            switch (statement)
            {
                case ImportDeclaration import:
                    TrimImport(context, import);
                    isStillModule |= !context.Imports.IsDropped(import);
                    break;
                case ExportAllDeclaration { IsTypeOnly: true } or ExportListDeclaration { IsTypeOnly: true }:
                case ExportDefaultDeclaration { Declaration: Identifier { Binding.IsTypeOnly: true } }:
                case ExportListDeclaration { Specifiers.Length: > 0 } list when Array.TrueForAll(list.Specifiers, IsType):
                    context.RemoveStatement(statement);
                    break;
                case ExportListDeclaration list:
                    TrimExports(context, list.Specifiers);
                    isStillModule = true;
                    break;
                case ExportAllDeclaration or ExportDeclaration or ExportDefaultDeclaration:
                    isStillModule = true;
                    break;
            }
        }

        // Without any import or export, a bundler could take the file for CommonJS.
        if (context.Script.IsModule && !isStillModule && !context.Imports.HasAdditions)
        {
            context.Edits.Insert(context.Source.Text.Length, "\nexport {};\n");
        }
    }

    private static bool IsType(ExportSpecifier specifier) => specifier.IsTypeOnly || specifier.Local is Identifier { Binding.IsTypeOnly: true };

    private static void TrimImport(ScriptContext context, ImportDeclaration import)
    {
        if (import.IsTypeOnly)
        {
            context.Imports.Drop(import);
            return;
        }

        var keepsUnused = context.Options.OnlyRemoveTypeImports;

        // A type beside a macro or a flag must not keep alive a module that only exists at build time.
        var keepsModule = keepsUnused && Array.TrueForAll(import.Specifiers, specifier => specifier.IsTypeOnly);
        foreach (var specifier in import.Specifiers)
        {
            var binding = specifier.Local.Binding!;
            if (specifier.IsTypeOnly || (!keepsUnused && binding.References.Count == 0 && !context.Imports.IsUsedByTemplate(binding)))
            {
                context.Imports.Drop(specifier, keepsModule);
            }
        }
    }

    private static void TrimExports(ScriptContext context, ExportSpecifier[] specifiers)
    {
        for (var i = 0; i < specifiers.Length; i++)
        {
            if (IsType(specifiers[i]))
            {
                var end = i + 1 < specifiers.Length ? specifiers[i + 1].Start : EndWithComma(context, specifiers[i].End);
                context.Edits.Remove(new TextSpan(specifiers[i].Start, end));
            }
        }
    }

    private static int EndWithComma(ScriptContext context, int end)
    {
        var lexer = new ScriptLexer(context.Source.Text, allowsTemplateTags: false);
        lexer.ContinueAt(end);
        return lexer.Token == Token.Comma ? lexer.End : end;
    }
}
