using Bellows.Compiler.Macros;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Modules;

internal sealed record ScriptPassOptions
{
    /// <summary>A development build: <c>DEBUG</c> and <c>isDevelopingApp()</c> are true, and assertions stay.</summary>
    public bool IsDevelopment { get; init; }

    /// <summary>The value of <c>CI</c> from <c>@glimmer/env</c>.</summary>
    public bool IsContinuousIntegration { get; init; }

    /// <summary>False to drop from TypeScript every import that is never used as a value.</summary>
    public bool OnlyRemoveTypeImports { get; init; } = true;

    /// <summary>Null puts the functions that decorators need into the module itself.</summary>
    public string? DecoratorRuntime { get; init; } = "decorator-transforms/runtime-esm";

    /// <summary>False when an earlier step has dealt with debug calls and environment flags, or they are to stay.</summary>
    public bool HasStockDebugTools { get; init; } = true;

    /// <summary>Leaves debug calls and environment flags for the build of the app that uses the code.</summary>
    public bool IsForPublishing { get; init; }

    /// <summary>Null leaves <c>@embroider/macros</c> for a later build.</summary>
    public IMacroHost? Macros { get; init; }
}

/// <summary>What the passes over one script share.</summary>
internal sealed class ScriptContext
{
    // Sorted, and none inside another.
    private readonly List<TextSpan> _removed = [];
    private int _suggestionsLeft = 20;

    public ScriptContext(SourceText source, Script script, ScriptPassOptions options)
    {
        (Source, Script, Options) = (source, script, options);
        Edits = new TextEdits(script.Text);
        Imports = new ImportEditor(this);
    }

    public SourceText Source { get; }

    public Script Script { get; }

    public ScriptPassOptions Options { get; }

    public TextEdits Edits { get; }

    public ImportEditor Imports { get; }

    public List<Diagnostic> Diagnostics { get; } = [];

    public bool HasErrors => Diagnostics.Exists(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    public void Report(TextSpan span, string message, string? help = null) => Diagnostics.Add(new Diagnostic(span, message, help));

    /// <summary>A suggestion compares a name with all others, so only a module's first errors get one.</summary>
    public bool TakeSuggestion() => _suggestionsLeft-- > 0;

    /// <summary>Notes code that will not reach the output, so that later passes neither import for it nor complain of it.</summary>
    public void MarkRemoved(TextSpan span)
    {
        if (!IsRemoved(span))
        {
            var first = CountUpTo(_removed, span.Start - 1, static removed => removed.Start);
            _removed.RemoveRange(first, CountUpTo(_removed, span.End - 1, static removed => removed.Start) - first);
            _removed.Insert(first, span);
        }
    }

    public bool IsRemoved(TextSpan span) =>
        CountUpTo(_removed, span.Start, static removed => removed.Start) is > 0 and var count && _removed[count - 1].Contains(span);

    /// <summary>Removes a statement, leaving a semicolon if the code before it needs one.</summary>
    public void RemoveStatement(ScriptNode statement)
    {
        MarkRemoved(statement.Span);
        Edits.Replace(statement.Span, IsAfterTerminator(statement.Start) ? "" : ";");
    }

    /// <summary>Removes a statement, and leaves the lines after it where they are.</summary>
    public void RemoveKeepingLines(ScriptNode statement)
    {
        MarkRemoved(statement.Span);
        Edits.Replace(statement.Span, ";" + LineBreaksIn(statement.Span));
    }

    public string LineBreaksIn(TextSpan span) => new('\n', span.Of(Source.Text).Count('\n'));

    /// <summary>Puts parenthesized code in an expression's place, without letting it continue the statement before.</summary>
    public void ReplaceInParentheses(ScriptNode expression, params Piece[] pieces)
    {
        var node = expression;
        while (node is not ExpressionStatement && node.Parent?.Start == expression.Start)
        {
            node = node.Parent;
        }

        var startsStatement = node is ExpressionStatement { Parent: ProgramNode or BlockStatement or StaticBlock or SwitchCase };
        Edits.Replace(expression.Span, [startsStatement && !IsAfterTerminator(node.Start) ? ";(" : "(", .. pieces, ")"]);
    }

    /// <summary>Puts a name or a simple literal in a reference's place.</summary>
    public void ReplaceReference(Identifier reference, string text) =>
        Edits.Replace(reference.Span, reference.IsShorthand ? $"{reference.Name}: {text}" : text);

    /// <summary>Whether the last token before an offset is <c>;</c> or <c>{</c>, or there is none.</summary>
    public bool IsAfterTerminator(int offset)
    {
        var (text, comments) = (Source.Text, Script.Comments);
        for (var count = CountUpTo(comments, offset, static comment => comment.Span.End); ; offset = comments[--count].Span.Start)
        {
            offset = text.AsSpan(0, offset).TrimEnd().Length;
            if (count == 0 || comments[count - 1].Span.End < offset)
            {
                return offset == 0 || text[offset - 1] is ';' or '{';
            }
        }
    }

    private static int CountUpTo<T>(List<T> sorted, int offset, Func<T, int> offsetOf)
    {
        var (low, high) = (0, sorted.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = offsetOf(sorted[middle]) <= offset ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
