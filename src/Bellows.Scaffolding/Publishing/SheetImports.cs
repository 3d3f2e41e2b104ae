using Bellows.Syntax.Scripts;

namespace Bellows.Scaffolding.Publishing;

/// <summary>The order of a module's imports settles which of two equally specific CSS rules wins.</summary>
internal static class SheetImports
{
    /// <summary>They join the first line, so that every line of the source map stays right.</summary>
    public static string MoveToTop(string code)
    {
        if (!code.Contains("ss\"", StringComparison.Ordinal) && !code.Contains("ss'", StringComparison.Ordinal))
        {
            return code;
        }

        var sheets = ScriptParser.Parse(code, ScriptOptions.ForPath("module.js")).Imports
            .Where(import => import is { Specifiers: [], Module: ['.', ..] })
            .Where(import => Path.GetExtension(import.Module) is ".css" or ".scss" or ".sass" or ".less")
            .ToList();
        var edits = new TextEdits(code);
        sheets.ForEach(import => edits.Replace(import.Span, ";"));
        return string.Concat(sheets.Select(import => $"import {JsonText.Quote(import.Module)};")) + edits.Apply();
    }
}
