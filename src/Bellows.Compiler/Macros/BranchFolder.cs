using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Macros;

/// <summary>The <c>if</c>, <c>?:</c>, <c>&amp;&amp;</c> or <c>||</c> that a <c>macroCondition</c> call decides.</summary>
internal readonly record struct Branch(ScriptNode Node, ScriptNode Test, bool IsNegated)
{
    public static Branch? Around(CallExpression call)
    {
        var isNegated = call.Wrapped.Parent is UnaryExpression { Operator: "!" };
        var test = isNegated ? call.Wrapped.Parent!.Wrapped : call.Wrapped;
        return test.Parent is (IfStatement or ConditionalExpression or BinaryExpression { Operator: "&&" or "||" }) and var node && node.FirstChild == test
            ? new Branch(node, test, isNegated)
            : null;
    }
}

/// <summary>Replaces branches with the side that is taken. It must be given them in source order.</summary>
internal sealed class BranchFolder(ScriptContext context)
{
    // The ends of the folded branches around the current one. An `else if` chain can nest edits deeper than the parser nests.
    private readonly Stack<int> _enclosingEnds = [];

    public void Fold(Branch branch, object? value)
    {
        if (IsTooDeep(branch.Node))
        {
            return;
        }

        // Packages are tested against the official macro, which compares with true and false and does not convert.
        var passes = value is bool flag && flag != branch.IsNegated;
        if (passes != (StaticValues.IsTruthy(value) != branch.IsNegated))
        {
            var message = $"`macroCondition` needs true or false; given {StaticValues.Print(value)}, this test fails";
            context.Diagnostics.Add(new Diagnostic(branch.Test.Span, message, "put !! before its argument", DiagnosticSeverity.Warning));
        }

        context.MarkRemoved(branch.Test.Span);
        var (whenTrue, whenFalse) = branch.Node switch
        {
            IfStatement statement => (statement.Consequent, statement.Alternate),
            ConditionalExpression conditional => (conditional.Consequent, conditional.Alternate),
            BinaryExpression { Operator: "&&" } and => (and.Right, null),
            var or => ((ScriptNode?)null, (ScriptNode?)((BinaryExpression)or).Right),
        };
        var (kept, removed) = passes ? (whenTrue, whenFalse) : (whenFalse, whenTrue);
        if (removed is not null)
        {
            context.MarkRemoved(removed.Span);
        }

        if (branch.Node is IfStatement)
        {
            KeepStatement(branch.Node, kept);
        }
        else if (kept is null)
        {
            context.Edits.Replace(branch.Node.Span, passes ? " true" : " false");
        }
        else
        {
            // Called bare, `(a.b)()` would get a `this` that `(test ? a.b : c)()` does not.
            var isCalledMember = kept.Unwrapped is MemberExpression && branch.Node.Wrapped.Parent is CallExpression call && call.Callee == branch.Node.Wrapped;
            context.ReplaceInParentheses(branch.Node, isCalledMember ? "0, " : "", kept.Span);
        }
    }

    private void KeepStatement(ScriptNode statement, ScriptNode? kept)
    {
        if (kept is null)
        {
            context.RemoveStatement(statement);
        }
        else
        {
            // Braces keep the statement from joining its new neighbours, or taking their `else`.
            context.Edits.Replace(statement.Span, kept is BlockStatement ? [kept.Span] : ["{ ", kept.Span, " }"]);
        }
    }

    private bool IsTooDeep(ScriptNode node)
    {
        while (_enclosingEnds.TryPeek(out var end) && end <= node.Start)
        {
            _enclosingEnds.Pop();
        }

        _enclosingEnds.Push(node.End);
        if (_enclosingEnds.Count <= Limits.MaxNesting)
        {
            return false;
        }

        context.Diagnostics.Add(Limits.TooDeep(node.Start));
        context.MarkRemoved(node.Span);
        return true;
    }
}
