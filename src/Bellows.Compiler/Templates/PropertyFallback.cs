using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Compiler.Templates;

/// <summary>Makes <c>{{name}}</c> mean <c>{{this.name}}</c> unless the project has a component or a helper of that name.</summary>
/// <param name="deprecationModule">Exports the helper that reports the deprecation; null to report none.</param>
internal sealed class PropertyFallback(IInvokableHost host, string moduleName, string? deprecationModule, bool logs) : ITemplateTransform
{
    public void Apply(TemplateJob job)
    {
        if (job.Embedded.IsStrict)
        {
            return;
        }

        List<string> names = [];
        foreach (var path in FreePaths.In(job.Tree).Where(path => !job.Scope.Contains(path.Head)))
        {
            var isAmbiguous = path.Position is PathPosition.Content or PathPosition.Attribute;
            var isHelper = isAmbiguous && host.Find(InvokableKind.Helper, path.Head) is not null;
            var component = path.Position == PathPosition.Content ? host.Find(InvokableKind.Component, path.Head) : null;
            if (component is not null && isHelper)
            {
                // Ember would take the helper.
                Replace(path.Node, job.PathInPlaceOf(path.Node, job.Scope.BindImport(component, "default")));
            }
            else if (component is null && !isHelper)
            {
                FallBack(job, path);
                names.Add(path.Head);
                if (logs && isAmbiguous)
                {
                    job.Diagnostics.Add(new Diagnostic(path.Span, $"No component or helper is named `{path.Head}`, so this reads `this.{path.Head}`", "run `bellows codemod explicit-this`", DiagnosticSeverity.Warning));
                }
            }
        }

        if (names.Count > 0 && deprecationModule is not null)
        {
            AppendDeprecation(job, job.Scope.BindImport(deprecationModule, "default"), [moduleName, .. names.Distinct()]);
        }
    }

    private static void FallBack(TemplateJob job, FreePath path)
    {
        if (job.Edits is { } edits)
        {
            FreePaths.Prefix(path, "this.", edits);
        }

        if (path.Node is PathExpression old)
        {
            Replace(old, new PathExpression { HeadKind = HeadKind.This, Head = "this", Tail = [old.Head, .. old.Tail], Span = old.Span });
        }
        else if (path.Node is Element element)
        {
            element.Tag = "this." + element.Tag;
        }
    }

    private static void Replace(TemplateNode old, PathExpression path)
    {
        path.Parent = old.Parent;
        switch (old.Parent)
        {
            case HashPair pair:
                pair.Value = path;
                break;
            case CallNode call when call.Callee == old:
                call.Callee = path;
                break;
            case CallNode call when Array.IndexOf(call.Params, old) is >= 0 and var index:
                call.Params[index] = path;
                break;
        }
    }

    private static void AppendDeprecation(TemplateJob job, string helper, string[] arguments)
    {
        var end = TextSpan.At(job.Embedded.Text.Length);
        job.Edits?.Insert(end.Start, $"{{{{{helper} {string.Join(' ', arguments.Select(argument => JsonText.Quote(argument)))}}}}}");
        TemplateNode[] literals = [.. arguments.Select(argument => new StringLiteral { Value = argument, Span = end })];
        job.Tree.Children = [.. job.Tree.Children, new Mustache { Callee = PathExpression.Of(helper, end), Params = literals, Span = end, Parent = job.Tree }];
    }
}
